package gerbermap

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/boardql/boardql/query/internal/model"
)

// This file decides which file is which.

func assignmentsOf(options model.Options) (assignments []assignment, err error) {
	for _, text := range options.Settings.Values(LayerSetting) {
		a, err := parseAssignment(text)
		if err != nil {
			return nil, err
		}
		assignments = append(assignments, a)
	}
	return assignments, nil
}

// matches ignores case. Either the pattern or the path may have more folders than the other.
func (a assignment) matches(file string) bool {
	wanted, file := "/"+strings.ToLower(a.pattern), "/"+strings.ToLower(file)
	isGlobbed, _ := path.Match(wanted[1:], path.Base(file))
	return isGlobbed || strings.HasSuffix(file, wanted) || strings.HasSuffix(wanted, file)
}

// assigned returns the last role that the user has given a file.
func assigned(assignments []assignment, file string) (r role) {
	for _, a := range assignments {
		if a.matches(file) {
			r = a.role
		}
	}
	return r
}

// clue is one source's word on a file.
type clue struct {
	role   role
	source string
}

// These sources are told apart later.
const (
	byUser       = "--layer"
	byAttributes = "its attributes"
	byHeader     = "its header"
	byImageName  = "the name of its image"
)

// identify gives each file its role.
func (m *mapper) identify() {
	var names []string
	for _, f := range m.filesOf(gerberFile) {
		names = append(names, f.base())
	}
	shared := sharedStart(names)
	for _, f := range m.filesOf(gerberFile, excellonFile) {
		f.ownName = strings.TrimPrefix(f.base(), shared)
		f.clues = m.cluesOf(f)
		for _, c := range f.clues {
			if f.role.kind == "" && c.role.kind != "" {
				f.evidence = c.source
			}
			f.role = f.role.or(c.role)
		}
		if number := physicalOrderOf(f.header); number > 0 && f.role.kind != model.DrawingLayer {
			ordered := role{kind: model.CopperLayer, number: number}
			// Versions that write no attributes also count layers that the board does not have.
			if f.header.Attributes == nil {
				ordered.number = 0
				f.role.rank = number
			}
			f.role = f.role.or(ordered)
			f.evidence = cmp.Or(f.evidence, byHeader)
		}
		if slices.Contains(sidedKinds, f.role.kind) && f.role.side == "" && f.role.name == "" {
			f.role = role{}
		}
	}
	m.checkLists()
	for _, a := range m.assignments {
		if !slices.ContainsFunc(m.files, func(f *file) bool { return a.matches(f.Path) }) {
			m.note(nil, unusedAssignment, a.pattern)
		}
	}
}

// checkLists warns of the layers that the job file or a list names, and that the package lacks.
func (m *mapper) checkLists() {
	entries := slices.Clone(m.reports.entries)
	for _, f := range m.job.Files {
		name := path.Base(strings.ReplaceAll(f.Path, `\`, "/"))
		entries = append(entries, listed{suffix: name, role: roleOfFunction(strings.Split(f.FileFunction, ","))})
	}
	for _, pair := range m.reports.pairs {
		entries = append(entries, listed{suffix: pair.drillFile, role: role{kind: model.DrillLayer}})
	}
	for _, entry := range entries {
		isIt := func(f *file) bool { return strings.HasSuffix(strings.ToLower(f.Path), strings.ToLower(entry.suffix)) }
		// People rename the files, and leave the lists as they were.
		isRenamed := func(f *file) bool {
			return f.role.kind == entry.role.kind && f.role.side == entry.role.side && entry.role.side != "" &&
				entry.role.rank == 0 && f.role.number == entry.role.number
		}
		isNeeded := entry.role.kind != model.DrawingLayer && entry.role.kind != "" && len(m.filesOf(gerberFile)) > 1
		if isNeeded && !slices.ContainsFunc(m.files, isIt) && !slices.ContainsFunc(m.files, isRenamed) {
			m.about(nil).NoteAmong(missingFile, entry.suffix)
		}
	}
}

// cluesOf lists the sources, the best first.
func (m *mapper) cluesOf(f *file) []clue {
	fromList, list := m.reports.roleOf(f.base())
	clues := []clue{
		{assigned(m.assignments, f.Path), byUser},
		{roleOfAttributes(f.header.Attributes), byAttributes},
		{m.roleInJob(f), "the job file"},
		{fromList, "the list " + path.Base(list)},
	}
	if f.content == excellonFile {
		// Whatever else is said of it, it has holes and no artwork.
		isOfArtwork := func(c clue) bool { return c.role.kind != model.DrillLayer && c.source != byUser }
		clues = slices.DeleteFunc(clues, isOfArtwork)
		byName := roleOfDrillName(f.base())
		if byName.kind == model.DrawingLayer {
			return append(clues, clue{byName, "its name"})
		}
		return append(clues, clue{role{kind: model.DrillLayer}, "its content"},
			clue{roleOfDrillComments(f.header.Comments), byHeader}, clue{byName, "its name"})
	}
	byName, tool := roleOfName(f.base(), f.ownName)
	if byName.kind == model.DrillLayer {
		byName = byName.or(roleOfDrillName(f.base()))
	}
	source := "the words of its name"
	if tool != "" {
		source = "its name, as " + tool + " gives them"
	}
	clues = append(clues, clue{roleOfComments(f.header), byHeader}, clue{byName, source})
	if !plotterName().MatchString(f.header.Name) {
		clues = append(clues, clue{roleOfWords(f.header.Name), byImageName})
	}
	return clues
}

func (m *mapper) roleInJob(f *file) (r role) {
	for _, listed := range m.job.Files {
		if strings.EqualFold(path.Base(strings.ReplaceAll(listed.Path, `\`, "/")), f.base()) {
			r = roleOfFunction(strings.Split(listed.FileFunction, ","))
			r.isNegative = polarityOf(listed.FilePolarity)
		}
	}
	return r
}

// orderCopper numbers the copper layers from the top.
func (m *mapper) orderCopper() {
	copper := m.withKind(model.CopperLayer)
	m.settleSides(copper)
	depth := func(f *file) int { return map[model.Side]int{model.Top: -1, model.Bottom: 1}[f.role.side] }
	inner := slices.DeleteFunc(slices.Clone(copper), func(f *file) bool { return depth(f) != 0 })
	place := func(f *file) int { return f.role.number }
	if !areDistinct(inner, place) {
		place = func(f *file) int { return f.role.place() }
	}
	isByDigits := !areDistinct(inner, place) && areDistinct(inner, numberInName) &&
		!slices.ContainsFunc(inner, func(f *file) bool { return f.role.number > 0 })
	if isByDigits {
		place = numberInName
	}
	slices.SortStableFunc(copper, func(a, b *file) int { return cmp.Or(depth(a)-depth(b), place(a)-place(b)) })
	m.copper = m.withoutRepeats(copper)
	inner = slices.DeleteFunc(inner, func(f *file) bool { return !slices.Contains(m.copper, f) })
	isOrdered := len(inner) < 2 || areDistinct(inner, place)
	m.number()
	// Digits may as well be a voltage or a count of planes, unless they are just the numbers of the layers.
	isMisnumbered := func(f *file) bool { return numberInName(f) != f.role.number }
	if !isOrdered || isByDigits && len(inner) > 1 && slices.ContainsFunc(inner, isMisnumbered) {
		m.note(nil, unknownOrder, flagsFor(inner))
	}
}

var firstNumber = pattern(`\d+`)

// numberInName returns the first number in a file's own name, as in GND2, or 0.
func numberInName(f *file) int {
	number, _ := strconv.Atoi(firstNumber().FindString(f.ownName))
	return number
}

// settleSides takes layer 1 for the top, and the last of the numbered layers for the bottom, where no other is.
func (m *mapper) settleSides(copper []*file) {
	has := func(side model.Side) bool {
		return slices.ContainsFunc(copper, func(f *file) bool { return f.role.side == side })
	}
	last := int(m.job.GeneralSpecs.LayerNumber)
	for _, f := range copper {
		last = max(last, f.role.number)
	}
	hasTop, hasBottom := has(model.Top), has(model.Bottom)
	for _, f := range copper {
		switch {
		case f.role.side != "":
		case f.role.number == 1 && !hasTop:
			f.role.side = model.Top
		case f.role.number == last && last > 1 && !hasBottom && len(copper) > 1:
			f.role.side = model.Bottom
		default:
			f.role.side = model.Internal
		}
	}
}

func areDistinct(files []*file, place func(*file) int) bool {
	seen := map[int]bool{0: true}
	for _, f := range files {
		if seen[place(f)] {
			return false
		}
		seen[place(f)] = true
	}
	return true
}

// withoutRepeats keeps one file for each outer side: the one that the user has named, or else the first.
func (m *mapper) withoutRepeats(copper []*file) []*file {
	kept := map[model.Side]*file{}
	for _, f := range copper {
		if first := kept[f.role.side]; first == nil || f.evidence == byUser && first.evidence != byUser {
			kept[f.role.side] = f
		}
	}
	return slices.DeleteFunc(copper, func(f *file) bool {
		first := kept[f.role.side]
		isRepeat := f != first && f.role.side != model.Internal
		if isRepeat {
			m.note(f, repeatedRole, string(f.role.side)+" copper", first.Path, quoted(f.Path+"=ignore"))
			f.role = role{kind: ignored}
		}
		return isRepeat
	})
}

// number keeps the numbers that the files give, if those are in order, and warns of layers that are missing.
func (m *mapper) number() {
	last := 0
	for _, f := range m.copper {
		next := last + 1
		if f.role.side != model.Top {
			next = max(next, 2)
		}
		if f.role.side == model.Bottom {
			next = max(next, min(int(m.job.GeneralSpecs.LayerNumber), maxCopperLayers))
		}
		f.role.number = max(next, f.role.number)
		last = f.role.number
	}
	m.copperCount = max(last, min(int(m.job.GeneralSpecs.LayerNumber), maxCopperLayers))
	switch count := len(m.copper); {
	case count == 1 && m.job.GeneralSpecs.LayerNumber == 0 && m.copperCount <= 2:
		// A board of one layer has it on either side.
		m.copperCount = 1
	case count < m.copperCount && len(m.filesOf(gerberFile)) > 1:
		m.note(nil, missingCopper, fmt.Sprint(m.copperCount), fmt.Sprint(count))
	case count > 1 && (count%2 == 1 || m.copper[count-1].role.side != model.Bottom):
		m.note(nil, oddCopper, flagsFor(m.copper))
	}
}

// flagsFor writes the flags that give some files the roles that they have now.
func flagsFor(files []*file) string {
	var flags []string
	byNumber := func(a, b *file) int { return a.role.number - b.role.number }
	for _, f := range slices.SortedStableFunc(slices.Values(files), byNumber) {
		flags = append(flags, "--layer "+quoted(f.Path+"="+f.role.String()))
	}
	return strings.Join(flags, " ")
}

var plainArgument = pattern(`^[\w./=:+-]+$`)

// quoted makes a text one argument of a shell.
func quoted(text string) string {
	if plainArgument().MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
