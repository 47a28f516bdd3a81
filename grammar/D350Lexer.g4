// One record of IPC-D-350 revision D, fixed or variable.
//
// The reader cuts the file into records, because their length depends on the FORM
// in force. It starts the lexer with FixedSignal or VariableSignal on the mode
// stack: that field is the only one whose end the two forms mark differently.
lexer grammar D350Lexer;

options { caseInsensitive = true; }

tokens { NAME }

COMMENT   : 'C' 'C'? -> mode(FreeText) ;
PARAMETER : 'P' ' '+ -> mode(Keyword) ;
END_OF_SUBROUTINE : '299' -> mode(FreeText) ;
END_OF_LIBRARY    : '99' [78] -> mode(FreeText) ;
END_OF_JOB        : '999' -> mode(FreeText) ;
SPECIAL_SHAPE     : '26' [0-6] -> mode(SpecialName) ;
OPERATION : [0-5] [0-8] [0-5] -> mode(Fields) ;
UNKNOWN   : . ;

fragment DIGITS : [0-9]+ ;
// Blanks may stand for leading zeros, after the sign.
fragment VALUE  : ([+\-] ' '*)? (DIGITS ([.,] DIGITS?)? | [.,] DIGITS) ;

mode Fields;
D : 'D' ;
L : 'L' ;
S : 'S' -> popMode ;
H : 'H' ;
P : 'P' ;
G : 'G' ;
U : 'U' ;
X : 'X' ;
Y : 'Y' ;
Z : 'Z' ;
NUMBER : VALUE ;
BLANKS : ' '+ -> skip ;
STRAY  : . ;

mode FixedSignal;
FIXED_NAME : . .? .? .? .? .? -> type(NAME), pushMode(Fields) ;

mode VariableSignal;
VARIABLE_NAME : ' '* ~' '+ -> type(NAME), pushMode(Fields) ;

// The records after an annotation hold its text.
mode Lettering;
CONTINUED : '000' -> mode(FreeText) ;

mode SpecialName;
SHAPE_NAME : ' '* 'D' ' '* DIGITS -> mode(FreeText) ;
SHAPE_STRAY : . -> type(STRAY) ;

mode FreeText;
TEXT : ~[\n]+ ;

mode Keyword;
FORM  : 'FORM'  -> mode(Arguments) ;
CODE  : 'CODE'  -> mode(Arguments) ;
UNITS : 'UNITS' -> mode(Arguments) ;
TOL   : 'TOL'   -> mode(Arguments) ;
SCALE : 'SCALE' -> mode(Arguments) ;
LAYER : 'LAYER' -> mode(Arguments) ;
IMAGE : 'IMAGE' -> mode(Arguments) ;
FAB   : 'FAB'   -> mode(Arguments) ;
AREA  : 'AREA'  -> mode(Arguments) ;
DIM   : 'DIM'   -> mode(FreeText) ;
JOB   : 'JOB'   -> mode(FreeText) ;
TITLE : 'TITLE' -> mode(FreeText) ;
NUM   : 'NUM'   -> mode(FreeText) ;
REV   : 'REV'   -> mode(FreeText) ;
LANG  : 'LANG'  -> mode(FreeText) ;
OTHER_KEYWORD : [A-Z_]+ -> mode(FreeText) ;
KEYWORD_STRAY : . -> type(STRAY) ;

mode Arguments;
SI   : 'SI' ;
CUST : 'CUST' ;
COMP : 'COMP' ;
COND : 'COND' ;
NCON : 'NCON' ;
POS  : 'POS' ;
NEG  : 'NEG' ;
F : 'F' ;
V : 'V' ;
R : 'R' ;
ARGUMENT_L : 'L' -> type(L) ;
ARGUMENT_X : 'X' -> type(X) ;
ARGUMENT_Y : 'Y' -> type(Y) ;
ARGUMENT_NUMBER : VALUE -> type(NUMBER) ;
ARGUMENT_BLANKS : ' '+ -> skip ;
ARGUMENT_STRAY  : . -> type(STRAY) ;
