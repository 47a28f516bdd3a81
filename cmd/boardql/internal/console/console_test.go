package console

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/boardql/boardql/cmd/boardql/internal/workspace"
	"github.com/boardql/boardql/internal/corpus"
	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

// serve starts a console on some inputs, and returns its URL.
func serve(t *testing.T, inputs ...string) string {
	t.Helper()
	return serveSpace(t, openSpace(t, nil, inputs...))
}

func serveWithTable(t *testing.T, name, csv string, inputs ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name+".csv")
	corpus.Write(t, path, csv)
	return serveSpace(t, openSpace(t, []query.UserTable{{Name: name, File: path}}, inputs...))
}

// occupy starts jobs that hold their connections until they are released.
func occupy(t *testing.T, space *workspace.Workspace, jobs int) (release func()) {
	t.Helper()
	ctx, release := context.WithCancel(t.Context())
	started := make(chan struct{})
	for range jobs {
		go func() {
			_ = space.Use(ctx, func(ctx context.Context, _ *query.DB) error {
				started <- struct{}{}
				<-ctx.Done()
				return nil
			})
		}()
		<-started
	}
	return release
}

func openSpace(t *testing.T, tables []query.UserTable, inputs ...string) *workspace.Workspace {
	t.Helper()
	config := workspace.Config{
		Options: query.Options{MemoryLimit: 1 << 30, Tables: tables},
		Inputs:  inputs, Timeout: time.Hour, Parallel: Parallel, Say: func(string) {},
	}
	space, err := workspace.Open(t.Context(), config)
	if err != nil {
		t.Fatal(err)
	}
	return space
}

func serveSpace(t *testing.T, space *workspace.Workspace) string {
	t.Helper()
	server, err := Listen("0")
	if err != nil || server.Public {
		t.Fatal(server, err)
	}
	ctx, stop := context.WithCancel(t.Context())
	var running sync.WaitGroup
	running.Go(func() { space.Watch(ctx) })
	running.Go(func() { _ = server.Serve(ctx, space) })
	t.Cleanup(func() {
		stop()
		running.Wait()
		_ = space.Close()
	})
	return server.URL
}

// fetch sends a request to a path of the console, after a change to it.
func fetch(t *testing.T, base, path, body string, change func(*http.Request)) (*http.Response, string) {
	t.Helper()
	method := http.MethodGet
	if body != "" {
		method = http.MethodPost
	}
	request, err := http.NewRequestWithContext(t.Context(), method, base, strings.NewReader(body))
	if err != nil {
		t.Fatal(err)
	}
	var more string
	request.URL.Path, more, _ = strings.Cut(path, "?")
	request.URL.RawQuery += "&" + more
	change(request)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	text, _ := io.ReadAll(response.Body)
	return response, string(text)
}

func unchanged(*http.Request) {}

func TestEachPathRefusesAStranger(t *testing.T) {
	base := serve(t, corpus.Example(t, ".xml"))
	for path, body := range map[string]string{
		"/": "", "/console.js": "", "/api/status": "", "/api/catalog": "",
		"/api/run": `{"sql": "SELECT 1"}`, "/api/download?format=csv": `{"sql": "SELECT 1"}`,
		"/api/finding": `{"rule": "shorts"}`,
	} {
		for name, c := range map[string]struct {
			change func(*http.Request)
			want   int
		}{
			"as printed":     {unchanged, http.StatusOK},
			"own origin":     {func(r *http.Request) { r.Header.Set("Origin", "http://"+r.URL.Host) }, http.StatusOK},
			"by a tunnel":    {func(r *http.Request) { r.Host = "localhost:9" }, http.StatusOK},
			"no token":       {func(r *http.Request) { r.URL.RawQuery = "" }, http.StatusForbidden},
			"wrong token":    {func(r *http.Request) { r.URL.RawQuery = "token=A" }, http.StatusForbidden},
			"foreign host":   {func(r *http.Request) { r.Host = "localhost.example" }, http.StatusForbidden},
			"foreign number": {func(r *http.Request) { r.Host = "192.0.2.1" }, http.StatusForbidden},
			"foreign origin": {func(r *http.Request) {
				r.Header.Set("Origin", "http://example.test")
			}, http.StatusForbidden},
			"another port": {func(r *http.Request) {
				r.Header.Set("Origin", "http://127.0.0.1:9")
			}, http.StatusForbidden},
			"null origin": {func(r *http.Request) { r.Header.Set("Origin", "null") }, http.StatusForbidden},
		} {
			response, _ := fetch(t, base, path, body, c.change)
			csp := response.Header.Get("Content-Security-Policy")
			if response.StatusCode != c.want || !strings.HasPrefix(csp, "default-src 'none'; script-src 'self';") {
				t.Errorf("%s, %s: got %s with the policy %q", path, name, response.Status, csp)
			}
		}
	}
}

func TestAPublicServerTakesAnyAddressButNoOtherName(t *testing.T) {
	g := newGuard("T", "cam.test", true, http.NotFoundHandler())
	for host, want := range map[string]int{
		"192.0.2.1:80": http.StatusNotFound, "CAM.test": http.StatusNotFound, "other.test": http.StatusForbidden,
	} {
		recorder := httptest.NewRecorder()
		g.ServeHTTP(recorder, httptest.NewRequest(http.MethodGet, "http://"+host+"/?token=T", nil))
		if recorder.Code != want {
			t.Errorf("%s: got %d", host, recorder.Code)
		}
	}
}

func TestItReadsNoFileButItsInputs(t *testing.T) {
	base := serve(t, corpus.Example(t, ".xml"))
	other := corpus.Example(t, ".emn")
	for _, c := range []struct {
		request workspace.Request
		want    string
	}{
		{workspace.Request{SQL: "ATTACH '" + other + "' AS other"}, "read-only"},
		{workspace.Request{SQL: "SELECT readfile('" + other + "')"}, "no such function"},
		{workspace.Request{Report: other}, "there is no report"},
		{workspace.Request{Check: true, Rules: []string{other}}, "there is no rule"},
	} {
		body, _ := json.Marshal(c.request)
		if _, text := fetch(t, base, "/api/run", string(body), unchanged); !strings.Contains(text, c.want) {
			t.Errorf("%s: got %s", body, text)
		}
	}
	if response, _ := fetch(t, base, "/assembly.html", "", unchanged); response.StatusCode != http.StatusNotFound {
		t.Error("got", response.Status)
	}
}

func TestAnErrorSaysWhereItIs(t *testing.T) {
	base := serve(t, corpus.Example(t, ".xml"))
	for sql, want := range map[string]int{
		"SELECT '😀'; SELECT 1, gone FROM nets": 23, "SELECT 'pad' FROM pad": 18, "SELECT 1 +": 10, "SELECT :x": -1,
	} {
		body, _ := json.Marshal(workspace.Request{SQL: sql})
		_, text := fetch(t, base, "/api/run", string(body), unchanged)
		var got outcome
		if err := json.Unmarshal([]byte(text), &got); err != nil || got.Offset != want || len(got.Results) > 0 {
			t.Errorf("%s: got %s", sql, text)
		}
	}
}

func TestResultsDownloadInEveryFormat(t *testing.T) {
	base := serve(t, corpus.Example(t, ".xml"))
	for _, format := range output.Formats() {
		response, text := fetch(t, base, "/api/download?format="+url.QueryEscape(format), `{"report": "bom"}`,
			unchanged)
		if response.StatusCode != http.StatusOK || !strings.Contains(text, "SOIC16") && !strings.HasPrefix(text, "PK") {
			t.Errorf("%s: got %.100s", format, text)
		}
	}
	const check = `{"check": true, "rules": ["smallest_drill"], "params": {"min_drill": "0.35", "stale": "1"}}`
	if _, text := fetch(t, base, "/api/download?format=csv", check, unchanged); strings.Count(text, "\n") != 1+38 {
		t.Errorf("the findings are %s", text)
	}
}

func TestErrorsAdviseNoFlags(t *testing.T) {
	base := serve(t, corpus.Example(t, ".xml"), corpus.Example(t, ".emn"))
	for request, want := range map[string]string{
		`{"sql": "SELECT :x"}`:                  "parameter :x has no value; fill in its field, and run again",
		`{"sql": "SELECT 1;\nSELECT * FROM q"}`: "no such table: q; the sidebar lists them",
		`{"sql": "\n-- @titl x\nSELECT 1"}`:     "there is no directive @titl; did you mean @title?",
		`{"report": "assembly"}`:                "one file is for one design; fill in the field design with one of",
	} {
		_, text := fetch(t, base, "/api/run", request, unchanged)
		var got outcome
		if err := json.Unmarshal([]byte(text), &got); err != nil || !strings.HasPrefix(got.Error, want) {
			t.Errorf("%s: got %s", request, text)
		}
	}
}

func TestAnHTMLDownloadIsTheCommandsPage(t *testing.T) {
	input := corpus.Example(t, ".xml")
	base := serve(t, input)
	for _, name := range []string{"assembly", "summary", "bom"} {
		script, err := query.Report(name)
		if err != nil {
			t.Fatal(err)
		}
		report := output.Report{Script: script}
		db, err := query.Open(t.Context(), query.Options{OnlyFor: report.SQL(output.HTML)}, input)
		if err != nil {
			t.Fatal(err)
		}
		var want strings.Builder
		err = output.WriteReport(t.Context(), &want, db, report, output.Options{Format: output.HTML})
		_ = db.Close()
		_, got := fetch(t, base, "/api/download?format=html", `{"report": "`+name+`"}`, unchanged)
		if err != nil || got != want.String() {
			t.Errorf("%s: got %d bytes, want %d (%v)", name, len(got), want.Len(), err)
		}
	}
}
