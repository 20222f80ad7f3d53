use crate::oled;

#[track_caller]
fn glowing(body: &str) -> Vec<(usize, usize)> {
    oled::glowing("sh1106", body)
}

#[test]
fn the_sequential_layout_puts_the_first_half_on_the_even_pads_and_has_no_left_right_bit() {
    for layout in ["cmd DA 02", "cmd DA 22"] {
        assert_eq!(oled::lines("sh1106", layout, [0, 62, 1, 63]), [0, 31, 32, 63].map(Some));
    }
}

#[test]
fn the_column_stops_after_131_and_the_page_never_advances() {
    assert_eq!(glowing("cmd B1 02 18; data 01 02 04 08"), [(130, 8), (131, 9)]);
    assert_eq!(glowing("cmd B1 B8 04 18; data FF; cmd 10; data 01"), [(4, 8)]);
}

#[test]
fn read_modify_write_advances_on_writes_alone_and_returns_at_its_end() {
    let body = "cmd 05; data 01 02; cmd 05 E0; read 2 = ?? 01; data 03; read 2 = ?? 02; data 06; cmd EE; data 80";
    assert_eq!(glowing(body), [(6, 1), (6, 2), (5, 7)]);
}

#[test]
fn i2c_reads_the_ram_after_a_control_byte_for_data() {
    let written = "i2c 3C 00 B3 07 10 AF\ni2c 3C 40 5A C3\ni2c 3C 80 07 40";
    let trace =
        format!("chip sh1106\n{written}\ni2c-read 3C 2 = ?? 5A\ni2c-read 3C 1 = C3\ni2c 3C 00\ni2c-read 3C 1 = 08");
    assert_eq!(crate::picture(&trace).pixel(8, 24), [255]);
}

#[test]
fn the_parameters_of_the_ssd1306s_commands_run_as_commands() {
    assert_eq!(glowing("cmd 8D 14; data 01"), [(64, 0)]);
    // 7F is start line 63, and 07 the column's low half.
    assert_eq!(glowing("cmd 21 00 7F 22 00 07; data 01"), [(7, 1)]);
}

#[test]
fn the_ram_starts_as_noise() {
    let picture = crate::picture("chip sh1106\ncmd AF");
    let lit = (0..132 * 64).filter(|place| picture.pixel(place % 132, place / 132) == [255]).count();
    assert!(lit.abs_diff(132 * 32) < 200, "{lit}");
}

#[test]
fn the_converter_is_enabled_after_a_reset() {
    let code =
        |commands: &str, name| crate::drive(&format!("chip sh1106\ncmd {commands}")).codes.try_get(name).unwrap();
    assert_eq!(["E3", "AF", "AD 8A AF", "AD 8A AD 8B AF", "AD 30 AF"].map(|sent| code(sent, "pump")), [0, 1, 0, 1, 1]);
    assert_eq!(["E3", "30", "33"].map(|sent| code(sent, "pump_voltage")), [2, 0, 3]);
}
