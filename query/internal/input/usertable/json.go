package usertable

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

var jsonStart = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\s*(?:\{\s*["}]|\[\s*[\[{\]"\d])`) })

func looksLikeJSON(text string) bool { return jsonStart().MatchString(text) }

// member is a name and a value of an object.
type member struct {
	name  string
	value json.RawMessage
}

// membersOf keeps an object's members in their order.
func membersOf(object json.RawMessage) (members []member, err error) {
	decoder := json.NewDecoder(bytes.NewReader(object))
	if opening, _ := decoder.Token(); opening != json.Delim('{') {
		return nil, fault.At(0, "a row is not an object: "+fault.Quote([]byte(object)), "give an array of objects")
	}
	for decoder.More() {
		name, err := decoder.Token()
		if err != nil {
			return nil, err
		}
		m := member{name: name.(string)}
		if err := decoder.Decode(&m.value); err != nil {
			return nil, err
		}
		members = append(members, m)
	}
	return members, nil
}

// objectsOf takes an array of objects, an object on each line, or an object that wraps one such array.
func objectsOf(text string) (objects []json.RawMessage, err error) {
	decoder := json.NewDecoder(strings.NewReader(text))
	for {
		var value json.RawMessage
		err := decoder.Decode(&value)
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			offset := len(text)
			if syntax, is := errors.AsType[*json.SyntaxError](err); is {
				offset = min(offset, int(syntax.Offset))
			}
			line := 1 + strings.Count(strings.TrimRight(text[:offset], "\n"), "\n")
			return nil, fault.At(line, "the JSON is malformed or truncated ("+err.Error()+")", "correct it")
		}
		objects = append(objects, value)
	}
	if len(objects) != 1 {
		return objects, nil
	}
	array := objects[0]
	if members, err := membersOf(array); err == nil {
		members = slices.DeleteFunc(members, func(m member) bool { return m.value[0] != '[' })
		if len(members) != 1 || !bytes.ContainsRune(members[0].value, '{') {
			return objects, nil
		}
		array = members[0].value
	}
	var rows []json.RawMessage
	err = json.Unmarshal(array, &rows)
	return rows, err
}

func (t *Table) readJSON(text string) error {
	objects, err := objectsOf(text)
	if err != nil {
		return err
	}
	var names []string
	cells := map[string][]json.RawMessage{}
	for n, object := range objects {
		members, err := membersOf(object)
		if err != nil {
			return err
		}
		for _, m := range members {
			if cells[m.name] == nil {
				names = append(names, m.name)
				if err := checkSize(len(objects), len(names)); err != nil {
					return err
				}
				cells[m.name] = make([]json.RawMessage, len(objects))
			}
			if cells[m.name][n] != nil {
				return fault.At(0, "a row has "+fault.Quote(m.name)+" twice", "keep one")
			}
			cells[m.name][n] = m.value
		}
	}
	if names == nil {
		return errNoColumns
	}
	t.nameColumns(names)
	for i, name := range names {
		typed := make([]cell, len(objects))
		for n, value := range cells[name] {
			typed[n] = jsonCell(value)
		}
		if doubt, at := t.Columns[i].fillTyped(typed); doubt != "" {
			t.warn(0, fmt.Sprintf("row %d: %s", at+1, doubt))
		}
	}
	return nil
}

// jsonCell keeps JSON's own types: a string is text even if it looks like a number, and so is what is nested.
func jsonCell(value json.RawMessage) cell {
	text := string(value)
	switch text {
	case "", "null":
		return cell{}
	case "true", "false":
		return cell{kind: numberKind, text: text, number: sqlite.Bool(text == "true")}
	}
	if whole, err := strconv.ParseInt(text, 10, 64); err == nil {
		return cell{kind: numberKind, text: text, number: sqlite.Int(whole)}
	}
	if isDigits(text) {
		return cell{kind: codeKind, text: text}
	}
	if x, err := strconv.ParseFloat(text, 64); err == nil {
		return cell{kind: numberKind, text: text, number: sqlite.Float(x)}
	}
	// What is no string stays as it is written.
	_ = json.Unmarshal(value, &text)
	return cell{kind: textKind, text: text}
}
