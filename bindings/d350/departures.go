package d350

import "github.com/boardql/boardql/internal/diagnostic"

const (
	jobFamily     diagnostic.Family = "IPC-D-350"
	netlistFamily diagnostic.Family = "IPC-D-356"
)

// What the reader of board descriptions tolerates.
var (
	foreignRecord = jobFamily.Warning("unmapped-record", "records of another module or language are passed over")
	runOnSignal   = jobFamily.Warning("run-on-signal",
		"no blank ends a signal name; it is taken to end where the fields begin")
	unitsChange = jobFamily.Warning("units-change",
		"UNITS changes within a job set; each record is read by the one before it")
	scaleReplaced = jobFamily.Warning("scale-replaced",
		"a second SCALE with the same code replaces the first, and is not multiplied by it")
	decimalPoint = jobFamily.Warning("decimal-point", "a fixed field has a decimal point, and is read as written")

	unknownParameter = jobFamily.Info("unknown-parameter", "parameter {name} is not in the standard")
	wrongFormat      = jobFamily.Info("location-format", "a location format does not belong to the FORM in force")
	shiftedLocations = jobFamily.Info("columns", "the locations of a fixed record do not start in column 31")
	longVariable     = jobFamily.Info("record-length", "a record is longer than its FORM allows")
	longFixed        = jobFamily.Info("record-length", "a fixed record is longer than 80 columns")
	noJobRecord      = jobFamily.Info("missing-record", "a job set does not start with a JOB record")
	noTitleRecord    = jobFamily.Info("missing-record", "a job set or module lacks its TITLE, NUM or REV record")
	noDimRecord      = jobFamily.Info("missing-record", "data records come before any DIM record")
	noTextRecord     = jobFamily.Info("missing-record", "an annotation has no text record")
)

// What the reader of netlists tolerates.
var (
	undefinedAlias = netlistFamily.Warning(
		"undefined-alias",
		"a net has an NNAME alias that is not defined, and keeps it as its name",
	)

	longRecord     = netlistFamily.Info("record-length", "a record is longer than 80 columns")
	otherRecord    = netlistFamily.Info("unmapped-record", "records of kind {code} are not mapped")
	longDesignator = netlistFamily.Info("columns", "a long designator shifts the columns after it")
)
