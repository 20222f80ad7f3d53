//! The requests that change what is open. None of them can name a path.

use std::io::Write;

use axum::body::Body;
use axum::extract::{Query, State};
use axum::http::header::CONTENT_LENGTH;
use axum::http::{HeaderMap, StatusCode};
use comseg_model::{Chip, PanelChoice};
use futures_util::StreamExt;
use serde::Deserialize;

use crate::UPLOAD_LIMIT;
use crate::answer::{Refusal, excerpt};
use crate::input::{Choices, Input};
use crate::spool::Spool;
use crate::workbench::Workbench;

#[derive(Deserialize)]
pub struct Which {
    /// The chip whose example it is. Without one, it is the file of the command line.
    example: Option<String>,
}

pub async fn open(State(workbench): State<Workbench>, Query(Which { example }): Query<Which>) -> Result<(), Refusal> {
    let (input, choices) = match example {
        Some(chip) => (Input::example(Chip::named(&chip)?)?, Choices::default()),
        None => workbench.given().cloned().ok_or("no file was given")?,
    };
    workbench.open(input, choices);
    Ok(())
}

/// Gives up an input or a choice that has failed, for those of the document on show.
pub async fn back(State(workbench): State<Workbench>) -> Result<(), Refusal> {
    let (input, choices) =
        workbench.read(|state| Some(state.document.as_ref()?.source.clone())).ok_or("nothing is shown")?;
    workbench.open(input, choices);
    Ok(())
}

#[derive(Deserialize)]
pub struct Upload {
    /// It serves only messages, and its ending tells the kind of file.
    name: String,
}

pub async fn upload(
    State(workbench): State<Workbench>,
    Query(Upload { name }): Query<Upload>,
    headers: HeaderMap,
    body: Body,
) -> Result<(StatusCode, String), Refusal> {
    let name = excerpt(name.as_bytes());
    let too_large = format!("{name} is larger than the limit of {} MiB for an upload", UPLOAD_LIMIT >> 20);
    let announced = headers.get(CONTENT_LENGTH).and_then(|length| length.to_str().ok()?.parse::<u64>().ok());
    if announced.is_some_and(|length| length > UPLOAD_LIMIT) {
        return Ok((StatusCode::PAYLOAD_TOO_LARGE, too_large));
    }
    let (mut spool, mut pieces) = (Spool::new()?, body.into_data_stream());
    while let Some(piece) = pieces.next().await.transpose()? {
        if spool.length() + piece.len() as u64 > UPLOAD_LIMIT {
            return Ok((StatusCode::PAYLOAD_TOO_LARGE, too_large));
        }
        spool.write_all(&piece)?;
    }
    workbench.open(Input::complete(&name, spool), Choices::default());
    Ok((StatusCode::OK, String::new()))
}

/// Each that is given replaces the present choice, and an empty one leaves it to the file.
#[derive(Deserialize)]
pub struct Chosen {
    chip: Option<String>,
    /// A bundled module, or `none`.
    module: Option<String>,
    bus: Option<String>,
    /// Such as `SA0=1`; it is added to those that have been chosen.
    strap: Option<String>,
    /// Such as `CS=D3, RES=none`.
    pins: Option<String>,
}

/// Reads the present input again with other choices.
pub async fn choose(State(workbench): State<Workbench>, Query(chosen): Query<Chosen>) -> Result<(), Refusal> {
    let (input, mut choices) = workbench.read(|state| state.input.clone()).ok_or("nothing is open")?;
    let wiring = &mut choices.wiring;
    let given = |text: String| Some(text).filter(|text| !text.is_empty());
    if let Some(chip) = chosen.chip {
        let chip = given(chip).map(|name| Chip::named(&name)).transpose()?;
        wiring.straps.retain(|(name, _)| {
            chip.is_some_and(|chip| chip.straps.iter().any(|strap| strap.name.eq_ignore_ascii_case(name)))
        });
        (wiring.chip, wiring.panel, choices.is_bare) = (chip, None, false);
    }
    if let Some(module) = chosen.module {
        choices.is_bare = module == "none";
        wiring.panel = given(module).filter(|_| !choices.is_bare).map(PanelChoice::Module);
    }
    if let Some(bus) = chosen.bus {
        wiring.bus = given(bus);
    }
    if let Some(strap) = chosen.strap {
        let strap = comseg_files::parse_strap(&strap)?;
        wiring.straps.retain(|(name, _)| !name.eq_ignore_ascii_case(&strap.0));
        wiring.straps.push(strap);
    }
    if let Some(pins) = chosen.pins {
        let assignments = pins.split(',').map(str::trim).filter(|assignment| !assignment.is_empty());
        wiring.pins = assignments.map(str::parse).collect::<Result<_, _>>()?;
    }
    workbench.open(input, choices);
    Ok(())
}
