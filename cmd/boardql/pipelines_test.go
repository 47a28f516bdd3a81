package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/boardql/boardql/internal/corpus"
)

// pipeline is what the test reads of a GitHub workflow or a GitLab configuration.
type pipeline struct {
	GitHub struct {
		Board struct {
			Steps []struct {
				Run  string
				With struct{ Path string }
			}
		}
	} `yaml:"jobs"`
	GitLab struct {
		Script    []string
		Artifacts struct{ Reports struct{ JUnit string } }
	} `yaml:"board"`
}

// job returns the shell commands, less the installation, and the file that is kept.
func (p pipeline) job() (script, artifact string) {
	commands := p.GitLab.Script
	artifact = p.GitLab.Artifacts.Reports.JUnit
	for _, step := range p.GitHub.Board.Steps {
		commands = append(commands, step.Run)
		artifact += step.With.Path
	}
	for _, command := range commands {
		if !strings.HasPrefix(command, "go install ") {
			script += command + "\n"
		}
	}
	return script, artifact
}

// withPaste gives a board paste layers that are copies of its masks.
func withPaste(board string) string {
	masks := regexp.MustCompile(`(?s)<Layer name="MASK_.*?/>|<LayerFeature layerRef="MASK_.*?</LayerFeature>`)
	return masks.ReplaceAllStringFunc(board, func(mask string) string {
		return mask + strings.NewReplacer("MASK_", "PASTE_", "SOLDERMASK", "SOLDERPASTE").Replace(mask)
	})
}

func TestTheManualsPipelinesPassOnlyAGoodBoard(t *testing.T) {
	page := string(corpus.Read(t, filepath.Join(corpus.Root(t), "docs", "how-to", "check-in-ci.md")))
	blocks := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindAllStringSubmatch(page, -1)
	if len(blocks) != 2 {
		t.Fatalf("the page has %d pipelines, want one for GitHub and one for GitLab", len(blocks))
	}
	const limits = "min_drill = 0.35\n"
	good := withPaste(string(corpus.Read(t, corpus.Example(t, ".xml"))))
	accepted := filepath.Join(t.TempDir(), "accepted.csv")
	_ = exec.CommandContext(t.Context(), "boardql", "check", corpus.Example(t, ".xml"), "-p", "min_drill=0.35",
		"-o", accepted).Run()
	cases := []struct {
		name, board string
		code        int
	}{
		{"accepted findings", good, 0},
		{"smaller vias", strings.ReplaceAll(good, `diameter="0.3"`, `diameter="0.25"`), 1},
		{"no mask", strings.ReplaceAll(good, `"SOLDERMASK"`, `"DOCUMENT"`), 1},
	}
	for _, block := range blocks {
		var config pipeline
		if err := yaml.Unmarshal([]byte(block[1]), &config); err != nil {
			t.Fatal(err)
		}
		script, artifact := config.job()
		for _, c := range cases {
			t.Run(artifact+"/"+c.name, func(t *testing.T) {
				t.Parallel()
				work := t.TempDir()
				err := errors.Join(
					os.WriteFile(filepath.Join(work, "board.xml"), []byte(c.board), 0o644),
					os.WriteFile(filepath.Join(work, "fab.txt"), []byte(limits), 0o644),
					os.WriteFile(filepath.Join(work, "accepted.csv"), corpus.Read(t, accepted), 0o644))
				if err != nil {
					t.Fatal(err)
				}
				cmd := exec.CommandContext(t.Context(), corpus.Tool(t, "sh"), "-ec", script)
				cmd.Dir = work
				output, _ := cmd.CombinedOutput()
				if code := cmd.ProcessState.ExitCode(); code != c.code {
					t.Errorf("exit code %d, want %d\n%s", code, c.code, output)
				}
				if !strings.Contains(string(corpus.Read(t, filepath.Join(work, artifact))), "smallest_drill") {
					t.Errorf("%s does not name the rules", artifact)
				}
			})
		}
	}
}
