package gerber

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
)

const jobText = "\ufeff" + `{
	"Header": {"GenerationSoftware": {"Vendor": "V", "Application": "A", "Version": "1"}},
	"GeneralSpecs": {"ProjectId": {"Name": "card"}, "Size": {"X": 80.1, "Y": "49"}, "LayerNumber": 4, "Finish": 7},
	"FilesAttributes": [{"Path": "a.gbr", "FileFunction": "Copper,L1,Top", "FilePolarity": "Positive"}],
	"MaterialStackup": [{"Type": "Dielectric", "Thickness": 1.5, "DielectricConstant": "4.5", "LossTangent": "low"}],
	"DesignRules": [{"Layers": "Outer", "MinLineWidth": 0.2}]
}`

const draftJobText = "%MOIN*%\n%TJ.B_LayerNum,2*%\n%TJ.B_Thickness,0.1*%\n%TJ.B_Owner,x*%\nM02*"

func parseJob(t *testing.T, text string) *Job {
	t.Helper()
	job, err := ParseJob(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return job
}

func TestJob(t *testing.T) {
	job := parseJob(t, jobText)
	specs, core := job.GeneralSpecs, job.Stackup[0]
	got := fmt.Sprintln(job.Header.GenerationSoftware, specs.Project.Name, specs.Size, specs.LayerNumber, job.Files,
		core.Thickness, core.DielectricConstant, core.LossTangent, job.DesignRules[0].MinLineWidth)
	if got != "{V A 1} card {80.1 49} 4 [{a.gbr Copper,L1,Top Positive}] 1.5 4.5 0 0.2\n" {
		t.Error(got)
	}
}

func TestEaglesJobs(t *testing.T) {
	for _, text := range []string{`{"Overall": {"LayerNumber": 2, "BoardThickness": 2.54}}`, draftJobText} {
		if specs := parseJob(t, text).GeneralSpecs; specs.LayerNumber != 2 || specs.BoardThickness != 2.54 {
			t.Errorf("%s: got %+v", text, specs)
		}
	}
}

func TestBrokenJobs(t *testing.T) {
	_, err := ParseJob(strings.NewReader("{\n\"Header\": {},\n?}"))
	expectFault(t, err, 3, "not JSON")
	_, err = ParseJob(strings.NewReader(start))
	expectFault(t, err, 1, "no Gerber job file")
}

func FuzzJob(f *testing.F) {
	f.Add([]byte(jobText))
	f.Add([]byte(draftJobText))
	f.Fuzz(func(t *testing.T, data []byte) {
		if job, err := ParseJob(bytes.NewReader(data)); (job == nil) == (err == nil) {
			t.Fatal(job, err)
		}
	})
}
