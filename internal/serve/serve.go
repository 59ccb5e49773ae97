// Package serve serves the built site with the headers that it has in production.
package serve

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"mime"
	"net"
	"net/http"
	"path"
	"regexp"
	"strings"
	"time"
)

// Policy is the content security policy; netlify.toml has the same. Any page may
// be framed. connect-src is wide for the sake of data=URL, which the user agrees to first.
const Policy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self' blob:; style-src 'self'; " +
	"img-src 'self' data: blob:; font-src 'self'; manifest-src 'self'; frame-src 'self'; " +
	"connect-src 'self' https: http://localhost:* http://127.0.0.1:*; base-uri 'none'; form-action 'none'"

// hostName matches a host and port that can safely go into a policy.
var hostName = regexp.MustCompile(`^[\w.-]+(:\d+)?$`)

// policyAt names the site's own address beside 'self', which WebKit matches to
// nothing in a sandboxed frame. The build command in netlify.toml does the same.
func policyAt(host string) string {
	if !hostName.MatchString(host) {
		return Policy
	}
	return strings.ReplaceAll(Policy, "'self'", "'self' http://"+host)
}

// Headers gives the headers of the file at a path from the site's root.
func Headers(name string) map[string]string {
	headers := map[string]string{
		"Content-Security-Policy":     Policy,
		"Access-Control-Allow-Origin": "*", // a sandboxed frame is foreign to its own site
		"X-Content-Type-Options":      "nosniff",
		"Referrer-Policy":             "no-referrer",
	}
	if strings.HasPrefix(name, "assets/") {
		headers["Cache-Control"] = "public, max-age=31536000, immutable"
	}
	return headers
}

// Handler serves a site, using a file's .br or .gz twin where the browser takes one.
func Handler(site fs.FS) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name := strings.TrimPrefix(path.Clean("/"+r.URL.Path), "/")
		if name == "" || strings.HasSuffix(r.URL.Path, "/") {
			name = path.Join(name, "index.html")
		}
		info, err := fs.Stat(site, name)
		if err != nil {
			http.NotFound(w, r)
			return
		}
		if info.IsDir() {
			w.Header().Set("Location", "./"+path.Base(name)+"/")
			w.WriteHeader(http.StatusFound)
			return
		}
		header := w.Header()
		header.Set("Cache-Control", "no-cache")
		header.Set("Vary", "Accept-Encoding")
		header.Set("Content-Type", mediaType(name))
		for key, value := range Headers(name) {
			header.Set(key, value)
		}
		header.Set("Content-Security-Policy", policyAt(r.Host))
		content, encoding, err := smallest(site, name, r.Header.Get("Accept-Encoding"))
		if err != nil {
			http.Error(w, "the file could not be read", http.StatusInternalServerError)
			return
		}
		if encoding != "" {
			header.Set("Content-Encoding", encoding)
		}
		http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
	})
}

func mediaType(name string) string {
	switch extension := path.Ext(name); extension {
	case ".js": // Windows may have it registered as plain text
		return "text/javascript; charset=utf-8"
	case ".woff2":
		return "font/woff2"
	default:
		if known := mime.TypeByExtension(extension); known != "" {
			return known
		}
		return "text/plain; charset=utf-8"
	}
}

func smallest(site fs.FS, name, accepted string) (content []byte, encoding string, err error) {
	for _, twin := range [][2]string{{"br", ".br"}, {"gzip", ".gz"}} {
		if strings.Contains(accepted, twin[0]) {
			if content, err := fs.ReadFile(site, name+twin[1]); err == nil {
				return content, twin[0], nil
			}
		}
	}
	content, err = fs.ReadFile(site, name)
	return content, "", err
}

// Listen serves a site on the loopback address, says where, and returns only on failure.
func Listen(site fs.FS, port int, out io.Writer) error {
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return fmt.Errorf("cannot serve on port %d, so choose another: %w", port, err)
	}
	if _, err := fmt.Fprintf(out, "Tempera is at http://%s/ (Ctrl-C stops it)\n", listener.Addr()); err != nil {
		return err
	}
	server := http.Server{Handler: Handler(site), ReadHeaderTimeout: 10 * time.Second}
	return server.Serve(listener)
}
