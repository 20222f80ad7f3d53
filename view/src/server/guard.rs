//! Keeps other web sites out. Any page in the user's browser can send requests to a loopback port, and one whose name
//! has been pointed at 127.0.0.1 could read the answers too.

use axum::extract::{Request, State};
use axum::http::header::{CACHE_CONTROL, CONTENT_SECURITY_POLICY, HOST, ORIGIN, X_CONTENT_TYPE_OPTIONS};
use axum::http::{HeaderValue, StatusCode};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

/// The page runs only its own files, reaches only this server, and is shown in no other page.
const POLICY: &str =
    "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'; object-src 'none'";

pub async fn guard(State(port): State<u16>, request: Request, next: Next) -> Response {
    let mut response = match refusal(&request, port) {
        Some(cause) => (StatusCode::FORBIDDEN, cause).into_response(),
        None => next.run(request).await,
    };
    for (name, value) in
        [(CONTENT_SECURITY_POLICY, POLICY), (X_CONTENT_TYPE_OPTIONS, "nosniff"), (CACHE_CONTROL, "no-store")]
    {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

fn refusal(request: &Request, port: u16) -> Option<&'static str> {
    let is_own = |host: &str| {
        let (name, given_port) = host.split_once(':').unwrap_or((host, "80"));
        (name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost")) && given_port == port.to_string()
    };
    let all = |name| request.headers().get_all(name).into_iter().map(|value| value.to_str().unwrap_or_default());
    let mut hosts = all(HOST).chain(request.uri().authority().map(|authority| authority.as_str()));
    // A link or an image on another site makes a request without an Origin. Only the page itself may be opened so.
    let site = request.headers().get("sec-fetch-site").filter(|_| request.uri().path() != "/");
    match () {
        () if all(HOST).count() != 1 || !hosts.all(is_own) => {
            Some("the Host is not this server's; use the URL that comseg has printed")
        }
        () if !all(ORIGIN).all(|origin| origin.strip_prefix("http://").is_some_and(is_own)) => {
            Some("the Origin is not this page's")
        }
        () => site
            .is_some_and(|site| site != "same-origin" && site != "none")
            .then_some("the request comes from another site"),
    }
}
