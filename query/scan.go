package query

import (
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"reflect"

	"github.com/boardql/boardql/internal/plural"
)

// Scan copies the current row into variables, one for each column, and converts as database/sql does.
// A variable may be a string, []byte, number, bool, Value or sql.Scanner. For NULL it must be a Value,
// a []byte, a Scanner such as sql.Null, or a pointer. Geometry goes into a string as WKT.
func (r *Rows) Scan(variables ...any) error {
	if !r.onRow {
		return errors.Join(r.err, errors.New("there is no row to scan; call Next first"))
	}
	if len(variables) != len(r.row) {
		return fmt.Errorf("the row has %s, and Scan was given %s",
			plural.Count(len(r.row), "column"), plural.Count(len(variables), "variable"))
	}
	for i, variable := range variables {
		if err := r.row[i].scan(variable); err != nil {
			return fmt.Errorf("column %s: %w", r.columns[i], err)
		}
	}
	return nil
}

// native returns the value as a driver gives it.
func (v Value) native() driver.Value {
	switch v.Kind() {
	case KindInteger:
		return v.Int()
	case KindReal:
		return v.Float()
	case KindText:
		return v.String()
	case KindBlob:
		return v.Bytes()
	}
	return nil
}

func (v Value) scan(variable any) error {
	pointer := reflect.ValueOf(variable)
	if pointer.Kind() != reflect.Pointer || pointer.IsNil() {
		return fmt.Errorf("a %T is not a pointer to a variable", variable)
	}
	switch into := variable.(type) {
	case *Value:
		*into = v
	case sql.Scanner:
		return into.Scan(v.native())
	case *any:
		*into = v.native()
	case *[]byte:
		*into = nil
		if v.Kind() != KindNull {
			return convert(v, into)
		}
	default:
		return v.scanByKind(pointer.Elem())
	}
	return nil
}

func (v Value) scanByKind(into reflect.Value) (err error) {
	switch {
	case into.Kind() == reflect.Pointer && v.Kind() == KindNull:
		into.SetZero()
	case into.Kind() == reflect.Pointer:
		into.Set(reflect.New(into.Type().Elem()))
		return v.scan(into.Interface())
	case v.Kind() == KindNull:
		return fmt.Errorf("a %s cannot hold NULL; scan into a pointer or an sql.Null", into.Type())
	case into.Kind() == reflect.String:
		into.SetString(v.String())
	case into.Kind() == reflect.Bool:
		var truth bool
		err = convert(v, &truth)
		into.SetBool(truth)
	default:
		return v.scanNumber(into)
	}
	return err
}

func (v Value) scanNumber(into reflect.Value) error {
	var whole int64
	var x float64
	var err error
	fits := false
	switch {
	case into.CanInt():
		err = convert(v, &whole)
		fits = !into.OverflowInt(whole)
		into.SetInt(whole)
	case into.CanUint():
		err = convert(v, &whole)
		fits = whole >= 0 && !into.OverflowUint(uint64(whole))
		into.SetUint(uint64(whole))
	case into.CanFloat():
		err = convert(v, &x)
		fits = !into.OverflowFloat(x)
		into.SetFloat(x)
	}
	if err == nil && !fits {
		return fmt.Errorf("a %s cannot hold %s", into.Type(), v)
	}
	return err
}

// convert uses the conversions of database/sql, which refuse to lose a fraction.
func convert[T int64 | float64 | bool | []byte](v Value, into *T) error {
	var converted sql.Null[T]
	err := converted.Scan(v.native())
	*into = converted.V
	return err
}
