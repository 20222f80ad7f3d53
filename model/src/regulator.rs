//! The voltage regulator of Solomon Systech's gray and colour chips (SSD0858, section 9.3; SSD1788, section 9.10).

use crate::Codes;
use crate::glass::Conditions;

const REFERENCE_VOLTS: f64 = 1.7;
/// The highest VCI, which the booster multiplies (SSD0858, table 8; SSD1788, table 13).
const VCI_LIMIT: f64 = 3.6;
pub(crate) const GAINS: [f64; 8] = [2.84, 3.71, 4.57, 5.44, 6.30, 7.16, 8.03, 8.89];

/// The OTP offset, a signed nibble, in steps of contrast.
pub(crate) fn trim_steps(code: u32) -> i32 {
    (code << 28).cast_signed() >> 28
}

/// The LCD voltage at 25 °C for the codes `gain`, `contrast` and `trim`.
pub(crate) fn volts(codes: &Codes) -> f64 {
    let alpha = f64::from(codes.get("contrast")) + f64::from(trim_steps(codes.get("trim")));
    GAINS[codes.get("gain") as usize % 8] * (1.0 - (63.0 - alpha) / 210.0) * REFERENCE_VOLTS
}

/// Says that an LCD voltage is above its limit, if it is.
pub(crate) fn above(limit: f64, volts: f64, celsius: f64) -> Option<String> {
    (volts > limit).then(|| format!("{}, and the limit is {limit} V", setting(volts, celsius)))
}

/// Says that an LCD voltage is more than the code `booster_factor` can give, if it is.
pub(crate) fn beyond_booster(codes: &Codes, volts: f64, celsius: f64) -> Option<String> {
    let factor = codes.get("booster_factor");
    let most = f64::from(factor) * VCI_LIMIT;
    (volts > most).then(|| {
        let setting = setting(volts, celsius);
        format!("{setting}, and a booster of {factor} times gives {most:.1} V from the highest supply, {VCI_LIMIT} V")
    })
}

fn setting(volts: f64, celsius: f64) -> String {
    let at = if celsius == Conditions::default().celsius { String::new() } else { format!(" at {celsius} °C") };
    format!("the settings give an LCD voltage of {volts:.2} V{at}")
}
