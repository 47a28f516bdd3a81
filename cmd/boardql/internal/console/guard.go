package console

import (
	"crypto/subtle"
	"net/http"
	"net/netip"
	"net/url"
	"os"
	"slices"
	"strings"
)

const policy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// guard lets through only the requests of a page that the user has opened.
type guard struct {
	token string
	// names are the host names that the server goes by. If it is public, any address will do too.
	names  []string
	public bool
	next   http.Handler
}

func newGuard(token, listenHost string, public bool, next http.Handler) *guard {
	g := &guard{token: token, names: []string{"localhost", strings.ToLower(listenHost)}, public: public, next: next}
	if name, err := os.Hostname(); err == nil && public {
		g.names = append(g.names, strings.ToLower(name))
	}
	return g
}

// isOwn reports whether a Host header names this server. Another site's name could be made to resolve to it.
// The port is not looked at, so that a tunnel may change it.
func (g *guard) isOwn(host string) bool {
	name := strings.ToLower((&url.URL{Host: host}).Hostname())
	if address, err := netip.ParseAddr(name); err == nil {
		return g.public || address.IsLoopback()
	}
	return name != "" && slices.Contains(g.names, name)
}

func (g *guard) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Content-Security-Policy", policy)
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Referrer-Policy", "same-origin")
	header.Set("Cross-Origin-Resource-Policy", "same-origin")
	header.Set("Cross-Origin-Opener-Policy", "same-origin")
	header.Set("Cache-Control", "no-store")
	origin := r.Header.Get("Origin")
	switch {
	case !g.isOwn(r.Host):
		http.Error(w, "boardql: this is not the server's host name; use the URL that it printed", http.StatusForbidden)
	case origin != "" && origin != "http://"+r.Host:
		http.Error(w, "boardql: another site may not use this server", http.StatusForbidden)
	case subtle.ConstantTimeCompare([]byte(r.URL.Query().Get("token")), []byte(g.token)) != 1:
		http.Error(w, "boardql: the token is missing or wrong; use the URL that it printed", http.StatusForbidden)
	default:
		g.next.ServeHTTP(w, r)
	}
}
