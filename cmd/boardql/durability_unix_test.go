//go:build unix

package main

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/boardql/boardql/gen/synthetic"
	"github.com/boardql/boardql/internal/corpus"
)

const largeParts = 300

// storeAndDesign returns a store of the example board, and a design that takes a while to load.
func storeAndDesign(t *testing.T) (store, design string) {
	t.Helper()
	store = filepath.Join(t.TempDir(), "boards.db")
	design = filepath.Join(t.TempDir(), "large.xml")
	if err := synthetic.Write(design, 1, largeParts); err != nil {
		t.Fatal(err)
	}
	boardql(t, "load", store, corpus.Example(t, ".xml"))
	return store, design
}

func census(t *testing.T, store string) string {
	t.Helper()
	return boardql(
		t,
		"query",
		`PRAGMA integrity_check; SELECT design FROM designs; SELECT design, count(*) FROM pads GROUP BY 1;
		SELECT design, count(*) FROM holes GROUP BY 1; SELECT design, size FROM source_files`,
		store,
	)
}

func TestKillsDuringALoadLoseNothing(t *testing.T) {
	const kills = 30
	store, design := storeAndDesign(t)
	before := census(t, store)
	start := time.Now()
	boardql(t, "load", store, design)
	// The clock only spreads the kills over the load; any outcome that is whole passes.
	took := time.Since(start)
	after := census(t, store)
	if !strings.Contains(after, "\nok\n") ||
		!strings.Contains(after, fmt.Sprint("large,", largeParts*synthetic.ViasPerPart)) {
		t.Fatal(after)
	}
	state := after
	killed := 0
	for n := 0; killed < kills; n++ {
		// Loads and replacements take turns.
		if n%2 == 0 && state == after {
			boardql(t, "remove", store, "large")
			state = before
		}
		load := exec.CommandContext(t.Context(), "boardql", "load", "--replace", store, design)
		if err := load.Start(); err != nil {
			t.Fatal(err)
		}
		time.Sleep(took * time.Duration(n%kills) / kills)
		_ = load.Process.Kill()
		if load.Wait() != nil {
			killed++
		}
		now := census(t, store)
		if now != state && now != after {
			t.Fatalf("after kill %d the store holds\n%s", n, now)
		}
		state = now
	}
}

// limited runs the command under a ulimit, and demands that it fail as a command should.
func limited(t *testing.T, limit string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "sh",
		append([]string{"-c", "ulimit " + limit + ` && exec boardql "$@"`, "sh"}, args...)...)
	output, _ := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != exitError || !strings.HasPrefix(string(output), "boardql: ") {
		t.Errorf("%v: %.500s", cmd.ProcessState, output)
	}
	return string(output)
}

func TestAFullDiskLeavesTheStoreAsItWas(t *testing.T) {
	store, design := storeAndDesign(t)
	before := census(t, store)
	// The first design fills the disk as it is committed, and the second as it outgrows the cache.
	for _, parts := range []int{largeParts, 2 * synthetic.Like1} {
		if err := synthetic.Write(design, 1, parts); err != nil {
			t.Fatal(err)
		}
		output := limited(t, "-f 2000", "load", store, design)
		if !strings.Contains(output, "the store is as it was") || census(t, store) != before {
			t.Errorf("%d parts: %s\n%s", parts, output, census(t, store))
		}
	}
}

func TestBombsAreRefusedUnderAMemoryCap(t *testing.T) {
	entries := `<EntryUser id="0"><UserSpecial><Circle diameter="1"/></UserSpecial></EntryUser>`
	for i := range 60 {
		entries += fmt.Sprintf(
			`<EntryUser id="%d"><UserSpecial><UserPrimitiveRef id="%d"/><UserPrimitiveRef id="%[2]d"/>`+
				`</UserSpecial></EntryUser>`,
			i+1,
			i,
		)
	}
	for name, content := range map[string]string{
		"depth": "<IPC-2581>" + strings.Repeat("<a>", 1e6),
		"token": `<IPC-2581 revision="` + strings.Repeat("x", 40<<20),
		"primitives": `<IPC-2581><Content>` +
			`<DictionaryUser units="INCH">` + entries + `</DictionaryUser></Content><Ecad><CadData><Step>` +
			`<LayerFeature><Set><Features><UserPrimitiveRef id="60"/></Features></Set></LayerFeature></Step>` +
			`</CadData></Ecad></IPC-2581>`,
		"repeats": "P  JOB   J\nP  FORM  V132\nP  UNITS SI\n215D1 X0Y0\n335H1 X0Y0\n299\n" +
			"415D1L1 X0Y0 X1Y1 X999999Y999999\n999\n",
	} {
		file := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(file, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
		if output := limited(t, "-d 1048576", "report", "summary", file); !strings.Contains(output, "limit") {
			t.Errorf("%s: %s", name, output)
		}
	}
}

// The endless query shows that rows stream.
func TestAClosedPipeAndCtrlCEndAQuery(t *testing.T) {
	for want, end := range map[int]func(*exec.Cmd, func() error) error{
		exitDone:  func(_ *exec.Cmd, closePipe func() error) error { return closePipe() },
		exitError: func(cmd *exec.Cmd, _ func() error) error { return cmd.Process.Signal(os.Interrupt) },
	} {
		cmd := exec.CommandContext(
			t.Context(),
			"boardql",
			"query",
			"WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n",
			corpus.Example(t, ".emn"),
		)
		pipe, err := cmd.StdoutPipe()
		if err != nil || cmd.Start() != nil {
			t.Fatal("it does not start", err)
		}
		rows := bufio.NewScanner(pipe)
		if !rows.Scan() || end(cmd, pipe.Close) != nil {
			t.Fatal("it gives no row")
		}
		for rows.Scan() {
		}
		_ = cmd.Wait()
		if cmd.ProcessState.ExitCode() != want {
			t.Errorf("%v, want exit code %d", cmd.ProcessState, want)
		}
	}
}
