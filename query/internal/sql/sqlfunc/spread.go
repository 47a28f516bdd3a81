package sqlfunc

import (
	"encoding/json"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store/sqlite"
	"github.com/boardql/boardql/query/internal/surface"
)

// privateFunctions serve the built-in reports, and are not in the manual.
func privateFunctions() []definition {
	return []definition{
		{Info{Name: "boardql_spread", Arguments: "targets, spacing"}, spread},
		{Info{Name: "boardql_is_unconnected", Arguments: "net"}, isUnconnected},
	}
}

func isUnconnected(a *arguments) (sqlite.Value, error) {
	return sqlite.Bool(model.IsUnconnected(a.text(0))), nil
}

// spread takes a JSON list of objects with id, net, x and y, and returns a list of the ids that surface.Spread chooses.
func spread(a *arguments) (sqlite.Value, error) {
	var given []struct {
		ID  int64   `json:"id"`
		Net string  `json:"net"`
		X   float64 `json:"x"`
		Y   float64 `json:"y"`
	}
	if err := json.Unmarshal([]byte(a.text(0)), &given); err != nil {
		return sqlite.Value{}, err
	}
	targets := make([]surface.Target, len(given))
	for i, g := range given {
		targets[i] = surface.Target{Net: g.Net, At: geom.Point{X: g.X, Y: g.Y}}
	}
	ids := []int64{}
	for i, isChosen := range surface.Spread(a.work, targets, a.distance(1)) {
		if isChosen {
			ids = append(ids, given[i].ID)
		}
	}
	list, err := json.Marshal(ids)
	return sqlite.String(string(list)), err
}
