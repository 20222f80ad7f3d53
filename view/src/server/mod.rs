//! HTTP: the page's own files, and the requests that it makes.

mod guard;
mod opening;

use std::io::{self, Read};
use std::net::TcpListener;
use std::time::Duration;

use axum::Router;
use axum::body::Body;
use axum::extract::{Path, Query, State};
use axum::http::StatusCode;
use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::serve::ListenerExt;
use comseg_model::glass::Conditions;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::answer::{self, Answer, Refusal};
use crate::workbench::{Document, Workbench};

/// The name, the type and the text of each file in the crate's folder `page`. No other file is ever served by its name.
const PAGE: &[(&str, &str, &str)] = include!(concat!(env!("OUT_DIR"), "/page.rs"));
/// A request for the status is answered after this long even if nothing has changed.
const LONGEST_POLL: Duration = Duration::from_secs(20);
/// So many requests are worked on at once, and the others wait.
const WORKERS: usize = 4;

pub fn serve(listener: TcpListener, port: u16, workbench: Workbench) -> io::Result<()> {
    let router = Router::new()
        .route("/", get(|| file(Path("index.html".into()))))
        .route("/{name}", get(file))
        .route(
            "/api/catalog",
            get(|State(workbench): State<Workbench>| async move { json(&answer::catalog(&workbench)) }),
        )
        .route("/api/status", get(status))
        .route("/api/moment", get(|state, query| about_document(state, query, answer::moment)))
        .route("/api/listing", get(|state, query| about_document(state, query, answer::listing)))
        .route("/api/pixel", get(|state, query| about_document(state, query, answer::pixel)))
        .route("/api/save", get(|state, query| about_document(state, query, answer::save)))
        .route("/api/open", post(opening::open))
        .route("/api/back", post(opening::back))
        .route("/api/upload", post(opening::upload))
        .route("/api/choose", post(opening::choose))
        .layer(axum::middleware::from_fn_with_state(port, guard::guard))
        .with_state(workbench);
    listener.set_nonblocking(true)?;
    let runtime = tokio::runtime::Builder::new_current_thread().max_blocking_threads(WORKERS).enable_all().build()?;
    runtime.block_on(async {
        let listener = tokio::net::TcpListener::from_std(listener)?.tap_io(|stream| _ = stream.set_nodelay(true));
        axum::serve(listener, router).await
    })
}

async fn file(Path(name): Path<String>) -> Response {
    match PAGE.iter().find(|(known, ..)| *known == name) {
        Some(&(_, content_type, text)) => ([(CONTENT_TYPE, content_type)], text).into_response(),
        None => StatusCode::NOT_FOUND.into_response(),
    }
}

fn json(value: &Value) -> Response {
    ([(CONTENT_TYPE, "application/json")], value.to_string()).into_response()
}

#[derive(Deserialize)]
struct Known {
    after: Option<u64>,
}

/// Waits for a version other than the one that the page has.
async fn status(State(workbench): State<Workbench>, Query(Known { after }): Query<Known>) -> Response {
    if let Some(version) = after {
        _ = tokio::time::timeout(LONGEST_POLL, workbench.changed(version)).await;
    }
    json(&workbench.read(answer::status))
}

async fn about_document<Q: DeserializeOwned + Send + 'static>(
    State(workbench): State<Workbench>,
    Query(query): Query<Q>,
    answer: fn(&Document, Conditions, Q) -> Result<Answer, Refusal>,
) -> Result<Response, Refusal> {
    let work = move || {
        let document = workbench.read(|state| state.document.clone()).ok_or("nothing is open")?;
        answer(&document, workbench.options.conditions, query)
    };
    let binary = [(CONTENT_TYPE, "application/octet-stream")];
    Ok(match tokio::task::spawn_blocking(work).await?? {
        Answer::Json(value) => json(&value),
        Answer::Bytes(bytes) => (binary, bytes).into_response(),
        Answer::File(mut file) => {
            let pieces = std::iter::from_fn(move || {
                let mut piece = Vec::new();
                file.by_ref()
                    .take(1 << 16)
                    .read_to_end(&mut piece)
                    .map(|count| (count > 0).then_some(piece))
                    .transpose()
            });
            (binary, Body::from_stream(futures_util::stream::iter(pieces))).into_response()
        }
    })
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        (StatusCode::BAD_REQUEST, self.0).into_response()
    }
}
