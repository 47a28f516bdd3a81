// One record of an IPC-D-356 or 356A netlist. Names sit in fixed columns and may
// hold blanks; every number has a letter before it, so shifted columns do no harm.
lexer grammar D356Lexer;

options { caseInsensitive = true; }

tokens { X, Y, LAYER, STRAY }

COMMENT        : 'C' -> mode(Remark) ;
PARAMETER      : 'P' ' '* -> mode(Keyword) ;
TEST           : ('3' [0126] | '0' [12]) '7' -> mode(NetName) ;
PATH           : ('378' | '389') -> mode(PathName) ;
PATH_CONTINUED : ('078' | '089') -> mode(Moves) ;
STEP           : '309' -> mode(Fields) ;
END_OF_JOB     : '999' -> mode(FreeText) ;
OTHER_RECORD   : [0-9] [0-9] [0-9] -> mode(FreeText) ;
UNKNOWN        : . ;

fragment C      : ~[\n] ;
fragment SOLID  : ~[ \-] ;
fragment FILLED : ~' ' ;
fragment DIGITS : ' '* [0-9]+ ;
fragment SIGNED : ' '* [+\-]? DIGITS ;

// Columns 4 to 20.
mode NetName;
NET : C C C C C C C C C C C C C C C C C -> mode(Designator) ;
NET_STRAY : . -> type(STRAY) ;

// Columns 21 to 27, unless a long designator pushes the dash to the right. Its first six characters may hold dashes.
mode Designator;
REFDES : (C C C C C C C | FILLED FILLED FILLED FILLED FILLED FILLED SOLID+ ' '* '-') -> mode(PinName) ;
REFDES_STRAY : . -> type(STRAY) ;

// Columns 28 to 32: the pin, and M for a point in mid-net.
mode PinName;
PIN : C C C C C -> mode(Fields) ;
PIN_STRAY : . -> type(STRAY) ;

mode Fields;
DRILL       : 'D' DIGITS ;
// Fritzing writes the digits of a surface pad's drill without their letter.
NO_DRILL    : '0'+ ;
PLATED      : 'P' ;
UNPLATED    : 'U' ;
ACCESS      : 'A' DIGITS ;
FIELD_X     : 'X' SIGNED? -> type(X) ;
FIELD_Y     : 'Y' SIGNED? -> type(Y) ;
ROTATION    : 'R' SIGNED? ;
MASK        : 'S' SIGNED? ;
FIELD_LAYER : 'L' DIGITS -> type(LAYER) ;
MIRROR      : 'MY' ;
BLANKS      : ' '+ -> skip ;
FIELD_STRAY : . -> type(STRAY) ;

// Columns 4 to 17.
mode PathName;
PATH_NAME : C C C C C C C C C C C C C C -> mode(Moves) ;
PATH_STRAY : . -> type(STRAY) ;

// Here a blank parts one point from the next.
mode Moves;
MOVE_LAYER : 'L' DIGITS -> type(LAYER) ;
MOVE_X     : 'X' SIGNED -> type(X) ;
MOVE_Y     : 'Y' SIGNED -> type(Y) ;
LIFT       : '*' ;
GAP        : ' '+ ;
MOVE_STRAY : . -> type(STRAY) ;

// Allegro defines its aliases in comments.
mode Remark;
REMARK_ALIAS : ' '+ 'NNAME' ~' '+ -> type(ALIAS), mode(FreeText) ;
REMARK       : . -> mode(FreeText) ;

mode Keyword;
ALIAS   : 'NNAME' ' '* ~' '+ -> mode(FreeText) ;
KEYWORD : ~' '+ -> mode(FreeText) ;

mode FreeText;
TEXT : ~[\n]+ ;
