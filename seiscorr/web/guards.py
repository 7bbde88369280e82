"""Whom the server answers, and what a browser may do with each answer."""

from flask import Flask, Response, abort, request

LOOPBACK = "127.0.0.1"
OWN_HEADER = "X-Seiscorr"  # A form cannot send it, and another site's script is not let to.

PAGE_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; "
    "connect-src 'self'; frame-src 'self'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'"
)
# Anyone may have written a report.html. The sandbox gives it no scripts, and not our origin.
REPORT_POLICY = (
    "sandbox; default-src 'none'; img-src data:; style-src 'unsafe-inline'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'self'"
)
_HEADERS = {
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def guard(app: Flask, port: int) -> None:
    """Refuse what does not come from our own page, or from the address bar."""
    hosts = {name if port == 80 else f"{name}:{port}" for name in (LOOPBACK, "localhost")}

    @app.before_request
    def refuse_strangers() -> None:
        headers = request.headers
        if (host := headers.get("Host", "").lower()) not in hosts:
            abort(403, f"this page answers only at http://{LOOPBACK}:{port}/")
        foreign = headers.get("Origin", f"http://{host}") != f"http://{host}"
        linked = headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")
        if foreign or (linked and request.path != "/"):
            abort(403, "this page answers no other site")
        if request.method not in ("GET", "HEAD") and OWN_HEADER not in headers:
            abort(403, f"a change needs the header {OWN_HEADER}")

    @app.after_request
    def restrict(response: Response) -> Response:
        response.headers.setdefault("Content-Security-Policy", PAGE_POLICY)
        response.headers.update(_HEADERS)
        return response
