// Package console is the server of `boardql serve`.
package console

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/netip"
	"strconv"
	"time"

	"github.com/boardql/boardql/cmd/boardql/internal/workspace"
	"github.com/boardql/boardql/internal/web"
)

// Parallel is the workspace.Config.Parallel of a console. Each of the queries may need a copy of the designs.
const Parallel = 4

// Server serves one workspace.
type Server struct {
	// URL opens the console, and holds its token.
	URL string
	// Public reports that other machines can connect.
	Public bool

	listener    net.Listener
	host, token string
}

// Listen takes HOST:PORT, or a port alone for that of the loopback address. Port 0 is any that is free.
func Listen(address string) (*Server, error) {
	if _, err := strconv.Atoi(address); err == nil {
		address = "127.0.0.1:" + address
	}
	host, _, err := net.SplitHostPort(address)
	if err != nil {
		return nil, fmt.Errorf("--listen %s is no address; write HOST:PORT, such as 127.0.0.1:8000", address)
	}
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return nil, fmt.Errorf("%w; choose another address with --listen", err)
	}
	bound := listener.Addr().(*net.TCPAddr).AddrPort()
	s := &Server{listener: listener, host: host, token: rand.Text(), Public: !bound.Addr().Unmap().IsLoopback()}
	shown := bound.Addr().Unmap()
	if shown.IsUnspecified() {
		shown = netip.AddrFrom4([4]byte{127, 0, 0, 1})
	}
	s.URL = fmt.Sprintf("http://%s/?token=%s", netip.AddrPortFrom(shown, bound.Port()), s.token)
	return s, nil
}

// Close stops listening.
func (s *Server) Close() error { return s.listener.Close() }

// Serve answers requests until the context ends.
func (s *Server) Serve(ctx context.Context, space *workspace.Workspace) error {
	const patience = 10 * time.Second
	server := &http.Server{
		Handler:           newGuard(s.token, s.host, s.Public, s.routes(space)),
		ReadHeaderTimeout: patience,
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ErrorLog:          log.New(io.Discard, "", 0),
	}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(s.listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func (s *Server) routes(space *workspace.Workspace) http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_ = web.WriteConsole(w, s.token)
	})
	for name, kind := range map[string]string{
		"console.js": "text/javascript", "console.css": "text/css", "cookbook.json": "application/json",
	} {
		mux.HandleFunc("GET /"+name, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", kind+"; charset=utf-8")
			_, _ = w.Write(web.Bundle(name))
		})
	}
	a := api{space}
	mux.Handle("GET /api/status", answer(a.status))
	mux.Handle("GET /api/catalog", answer(a.catalog))
	mux.Handle("GET /api/board", answer(a.board))
	mux.Handle("GET /api/sheet", answer(a.sheet))
	mux.Handle("POST /api/run", answer(a.run))
	mux.Handle("POST /api/finding", answer(a.finding))
	mux.HandleFunc("POST /api/download", a.download)
	return mux
}
