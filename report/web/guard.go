//go:build !js

package web

import (
	"net/http"
	"net/url"
	"strings"
)

// contentPolicy lets the page run its own files and talk to its own server, and
// nothing else. The lab's graphs come as data: images.
const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; " +
	"connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// guard keeps out the other sites that are open in the same browser. They can reach
// 127.0.0.1, as other machines cannot.
func guard(next http.Handler) http.Handler {
	sameOrigin := http.NewCrossOriginProtection()
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", contentPolicy)
		w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "no-store") // another version may have the port next
		switch {
		case !namesThisMachine(r.Host):
			http.Error(w, "queuelab answers only to 127.0.0.1 and localhost: open the address that it printed",
				http.StatusForbidden)
		case sameOrigin.Check(r) != nil:
			http.Error(w, "queuelab takes work only from its own page: open the address that it printed",
				http.StatusForbidden)
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// namesThisMachine refuses a site that has pointed its own name at 127.0.0.1, and so
// would pass for the same origin. Any port will do, since a tunnel may change it.
func namesThisMachine(host string) bool {
	name := (&url.URL{Host: host}).Hostname()
	return name == loopback || strings.EqualFold(name, "localhost")
}
