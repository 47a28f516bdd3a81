package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"image/png"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/modelcontextprotocol/go-sdk/mcp"

	"github.com/boardql/boardql/internal/corpus"
)

func TestServePrintsAURLThatWorks(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), "boardql", "serve", corpus.Example(t, ".xml"))
	stdout, err := cmd.StdoutPipe()
	if err != nil || cmd.Start() != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Wait() })
	line, _ := bufio.NewReader(stdout).ReadString('\n')
	if !regexp.MustCompile(`^http://127\.0\.0\.1:\d+/\?token=\w{26}\n$`).MatchString(line) {
		t.Fatalf("the first line is %q", line)
	}
	response, err := http.Get(strings.TrimSpace(line))
	if err != nil || response.StatusCode != http.StatusOK {
		t.Fatal(response, err)
	}
	defer response.Body.Close()
}

func TestServeWarnsOnlyIfOthersCanConnect(t *testing.T) {
	for address, want := range map[string]string{"0.0.0.0:0": "warning: other machines", "0": "open that URL"} {
		cmd := exec.CommandContext(t.Context(), "boardql", "serve", corpus.Example(t, ".xml"), "--listen", address)
		stderr, err := cmd.StderrPipe()
		if err != nil || cmd.Start() != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = cmd.Wait() })
		if line, _ := bufio.NewReader(stderr).ReadString('\n'); !strings.HasPrefix(line, want) {
			t.Errorf("%s: got %q", address, line)
		}
	}
}

// toolCall has its arguments as JSON.
type toolCall struct{ name, arguments string }

func connectMCP(t *testing.T, inputs ...string) *mcp.ClientSession {
	t.Helper()
	transport := &mcp.CommandTransport{Command: exec.Command("boardql", append([]string{"mcp"}, inputs...)...)}
	session, err := mcp.NewClient(&mcp.Implementation{Name: "test"}, nil).Connect(t.Context(), transport, nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := session.Close(); err != nil {
			t.Error(err)
		}
	})
	return session
}

func (c toolCall) on(t *testing.T, session *mcp.ClientSession) (*mcp.CallToolResult, string) {
	t.Helper()
	result, err := session.CallTool(t.Context(),
		&mcp.CallToolParams{Name: c.name, Arguments: json.RawMessage(c.arguments)})
	if err != nil {
		t.Fatal(c, err)
	}
	return result, result.Content[len(result.Content)-1].(*mcp.TextContent).Text
}

func TestMCPAnswersFromAFileThatWasJustWritten(t *testing.T) {
	file := filepath.Join(t.TempDir(), "t.csv")
	write := func(value string) {
		if err := os.WriteFile(file, []byte("a\n"+value), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	write("1")
	session := connectMCP(t, corpus.Example(t, ".emn"), "--table", "t="+file)
	for _, value := range []string{"22", "333"} {
		write(value)
		for range 2 {
			_, got := toolCall{"query", `{"sql": "SELECT a FROM t"}`}.on(t, session)
			if !strings.Contains(got, "[["+value+"]]") {
				t.Errorf("got %s, want %s", got, value)
			}
		}
	}
}

func TestMCPToolsAreReadOnlyAndCapped(t *testing.T) {
	session := connectMCP(t, corpus.Example(t, ".xml"))
	var names []string
	for tool, err := range session.Tools(t.Context(), nil) {
		if err != nil || !tool.Annotations.ReadOnlyHint {
			t.Fatal(tool, err)
		}
		names = append(names, tool.Name)
	}
	if got := strings.Join(names, " "); got != "check crosscheck query render report tables" {
		t.Error("the tools are", got)
	}
	for _, c := range []struct {
		toolCall
		fails bool
		want  string
	}{
		{toolCall{"tables", `{}`}, false, `{"name":"diameter","type":"REAL","unit":"mm"}`},
		{toolCall{"tables", `{"table": "holes"}`}, false, "Finished diameter"},
		{toolCall{"tables", `{"table": "hole"}`}, true, "did you mean holes"},
		{toolCall{"query", `{"sql": "SELECT :a + 1", "params": {"a": 2}}`}, false, `"rows":[[3]],"truncated":false`},
		{toolCall{"query", `{"sql": "SELECT x FROM pads"}`}, false, "truncated after 200 rows"},
		{toolCall{"query", `{"sql": "SELECT 1 FROM pads", "limit": 1}`}, false, `"rows":[[1]],"truncated":true`},
		{toolCall{"query", `{"sql": "SELECT printf('%999999d', 1)"}`}, false, "truncated after 0 rows"},
		{toolCall{"query", `{"sql": "SELECT geom FROM boards"}`}, false, "truncated"},
		{toolCall{"query", `{"sql": "DELETE FROM pads"}`}, true, "read-only"},
		{toolCall{"report", `{"name": "bom", "params": {"boards": 50}}`}, false, ",450,"},
		{toolCall{"report", `{"name": "reports/purchase.sql"}`}, true, "there is no report"},
		{toolCall{"check", `{"params": {"min_drill": 0.35}, "limit": 2}`}, false, "38 findings"},
		{toolCall{"check", `{"all": true}`}, false, `"opens","passed"`},
		{toolCall{"check", `{"rules": ["track_width"], "params": {"min_drill": 0.3}}`}, false, "rules: 1 passed"},
		{toolCall{"check", `{"skip": ["smallest_drill"], "params": {"min_drill": "0.35"}}`}, false, `"0 findings`},
		{toolCall{"report", `{"name": "bom", "params": {"boards": "50"}}`}, false, ",450,"},
		{toolCall{"query", `{"sql": "SELECT :a, :b, :c", "params": {"a": "1.10", "b": "NULL", "c": null}}`}, false,
			`"rows":[["1.10","NULL",null]]`},
		{toolCall{"query", `{"sql": "SELECT :a", "params": {"a": [1]}}`}, true, "is a list or an object"},
		{toolCall{"render", `{"side": "left"}`}, true, "top or bottom"},
	} {
		if result, text := c.on(t, session); result.IsError != c.fails || !strings.Contains(text, c.want) {
			t.Errorf("%v: got %.300s", c.toolCall, text)
		}
	}
}

func TestMCPCrosschecksItsInputs(t *testing.T) {
	sheet := filepath.Join(corpus.Root(t), "examples", "customer-bom.csv")
	session := connectMCP(t, corpus.Example(t, ".xml"), sheet)
	for arguments, hasDetails := range map[string]bool{`{}`: false, `{"details": true}`: true} {
		result, text := toolCall{"crosscheck", arguments}.on(t, session)
		if result.IsError || !strings.Contains(text, "2 disagreements") ||
			strings.Contains(text, "Each difference") != hasDetails {
			t.Errorf("%s: got %.600s", arguments, text)
		}
	}
}

func TestMCPRendersAnImageAndCarriesTheWarnings(t *testing.T) {
	session := connectMCP(t, corpus.EditedExample(t, "Power jack", "Power \xb5"))
	result, text := toolCall{"render", `{"size": 300, "highlight": "SELECT geom FROM holes"}`}.on(t, session)
	picture, err := png.DecodeConfig(bytes.NewReader(result.Content[0].(*mcp.ImageContent).Data))
	if err != nil || picture.Width != 300 || !strings.Contains(text, "marks 51") {
		t.Errorf("got %v, %v, %s", picture, err, text)
	}
	for _, call := range []toolCall{{"render", `{}`}, {"tables", `{}`}, {"query", `{"sql": "SELECT 1"}`}} {
		if _, text := call.on(t, session); !strings.Contains(text, "Windows-1252") {
			t.Errorf("%v: got %.200s", call, text)
		}
	}
}
