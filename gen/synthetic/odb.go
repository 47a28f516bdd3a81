package synthetic

import (
	"archive/zip"
	"errors"
	"math"
	"os"
	"strconv"
	"strings"
)

// odbJob has the text of each file of a job, by its path.
type odbJob map[string]*strings.Builder

// add appends a line to a file, with a value in the place of each question mark.
func (j odbJob) add(path, format string, values ...float64) {
	if j[path] == nil {
		j[path] = &strings.Builder{}
	}
	for _, value := range values {
		before, after, _ := strings.Cut(format, "?")
		j[path].WriteString(before + strconv.FormatFloat(value, 'f', -1, 64))
		format = after
	}
	j[path].WriteString(format + "\n")
}

const (
	odbStep   = "steps/b0/"
	odbTop    = odbStep + "layers/top/features"
	odbPlane  = odbStep + "layers/ground/features"
	odbMask   = odbStep + "layers/mask/features"
	odbDrill  = odbStep + "layers/drill/"
	odbParts  = odbStep + "layers/comp_+_top/components"
	odbEDA    = odbStep + "eda/data"
	odbPoints = odbStep + "netlists/cadnet/netlist"
)

// WriteODB makes a zipped ODB++ job of n parts, with a track, a via, a tool and a hole in a plane for each.
// A revised one has its vias moved a little.
func WriteODB(path string, n int, isRevised bool) error {
	side := math.Ceil(math.Sqrt(float64(n)))
	job := odbJob{}
	job.start(side * cell)
	shift := 0.0
	if isRevised {
		shift = 0.125
	}
	for i := range n {
		rank := float64(i)
		job.addPart(rank, (math.Mod(rank, side)+0.5)*cell, (math.Floor(rank/side)+0.5)*cell, shift)
	}
	job.add(odbPlane, "SE")
	job.add(odbEDA, "NET GND")
	for i := range n {
		job.add(odbEDA, "SNT TOP T ? 1\nFID C 0 ?", float64(i), float64(4*i+1))
	}
	job.add(odbEDA, "SNT PLN S C 0\nFID C 1 0\nPKG R0603 1.5 -1.1 -0.5 1.1 0.5\nRC -1.1 -0.5 2.2 1")
	job.add(odbEDA, "PIN 1 S -0.75 0 0 E S\nPIN 2 S 0.75 0 0 E S")
	return job.write(path)
}

func (j odbJob) start(size float64) {
	j.add("misc/info", "UNITS=MM\nODB_VERSION_MAJOR=8\nODB_VERSION_MINOR=1")
	j.add("misc/attrlist", ".board_thickness=1.6")
	j.add("matrix/matrix", "STEP {\nNAME=b0\n}")
	for _, layer := range [][2]string{
		{"comp_+_top", "COMPONENT"}, {"mask", "SOLDER_MASK"}, {"top", "SIGNAL"}, {"ground", "POWER_GROUND"},
		{"drill", "DRILL"},
	} {
		j.add("matrix/matrix", "LAYER {\nNAME="+layer[0]+"\nTYPE="+layer[1]+"\n}")
	}
	const square = "S P 0\nOB ? ? I\nOS ? ?\nOS ? ?\nOS ? ?\nOS ? ?\nOE"
	j.add(odbStep+"profile", square+"\nSE", -1, -1, -1, size+1, size+1, size+1, size+1, -1, -1, -1)
	j.add(odbPlane, square, 0, 0, 0, size, size, size, size, 0, 0, 0)
	j.add(odbTop, "$0 rect700x900xr100\n$1 r200\n$2 r600")
	j.add(odbMask, "$0 rect800x1000")
	j.add(odbDrill+"features", "$0 r300\n@0 .drill")
	j.add(odbEDA, "LYR top ground drill")
}

func (j odbJob) addPart(rank, x, y, shift float64) {
	left, right, via := x-0.75, x+0.75, y+1.25+shift
	j.add(odbTop, "P ? ? 0 P 0 0\nP ? ? 0 P 0 0", left, y, right, y)
	j.add(odbTop, "L ? ? ? ? 1 P 0\nP ? ? 2 P 0 0", left, y, left, via, left, via)
	j.add(odbMask, "P ? ? 0 P 0 0\nP ? ? 0 P 0 0", left, y, right, y)
	j.add(odbPlane, "OB ? ? H\nOC ? ? ? ? N\nOE", left+0.5, via, left+0.5, via, left, via)
	j.add(odbDrill+"features", "P ? ? 0 P 0 0;0=2", left, via)
	j.add(odbDrill+"tools", "TOOLS {\nNUM=?\nTYPE=VIA\nFINISH_SIZE=300\n}", rank+1)
	j.add(odbParts, "CMP 0 ? ? 0 N R? EX-?\nPRP Value '?k'\nPRP MPN 'EX-?'", x, y, rank, rank, rank, rank)
	j.add(odbParts, "TOP 0 ? ? 0 N ? 0 1\nTOP 1 ? ? 0 N -1 0 2", left, y, rank, right, y)
	j.add(odbEDA, "NET N?\nSNT TOP T ? 0\nFID C 0 ?\nSNT TRC\nFID C 0 ?", rank, rank, 4*rank, 4*rank+2)
	j.add(odbEDA, "SNT VIA\nFID C 0 ?\nFID H 2 ?", 4*rank+3, rank)
	j.add(odbPoints, "$? N?\n? 0 ? ? T 0.7 0.9 e e\n? 0.15 ? ? B m c v", rank, rank, rank, left, y, rank, left, via)
}

func (j odbJob) write(path string) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	archive := zip.NewWriter(file)
	for name, text := range j {
		member, err := archive.Create(name)
		if err == nil {
			_, err = member.Write([]byte(text.String()))
		}
		if err != nil {
			return errors.Join(err, file.Close())
		}
	}
	return errors.Join(archive.Close(), file.Close())
}
