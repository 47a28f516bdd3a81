package tools

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/boardql/boardql/query"
)

// params has the values of parameters. JSON gives each as a string, a number, a Boolean or null.
type params map[string]any

// values keeps the types that JSON gives. A string is read as a number only for a parameter that one of the scripts
// declares as a number, so that "50" serves for a count of boards.
func (p params) values(scripts ...*query.Script) (list []query.Param, err error) {
	for _, key := range slices.Sorted(maps.Keys(p)) {
		param := query.Param{Name: strings.TrimPrefix(key, ":")}
		switch v := p[key].(type) {
		case nil:
		case bool:
			param.Value = query.Integer(0)
			if v {
				param.Value = query.Integer(1)
			}
		case float64:
			param.Value = number(v)
		case string:
			param.Value = query.Text(v)
			if isNumeric(param.Name, scripts) {
				param, err = query.ParseParam(key + "=" + v)
			}
		default:
			err = fmt.Errorf("parameter %s is a list or an object; give a string, a number, a Boolean or null", key)
		}
		if err != nil {
			return nil, err
		}
		list = append(list, param)
	}
	return list, nil
}

func number(value float64) query.Value {
	const maxExact = 1 << 53
	if value == math.Trunc(value) && math.Abs(value) <= maxExact {
		return query.Integer(int64(value))
	}
	return query.Real(value)
}

func isNumeric(name string, scripts []*query.Script) bool {
	return slices.ContainsFunc(scripts, func(script *query.Script) bool {
		return slices.ContainsFunc(script.Params(), func(p query.ParamInfo) bool {
			return p.Name == name && (p.Default.Kind() == query.KindInteger || p.Default.Kind() == query.KindReal)
		})
	})
}
