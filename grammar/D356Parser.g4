// One record of an IPC-D-356 or 356A netlist.
parser grammar D356Parser;

options { tokenVocab = D356Lexer; }

record
    : ( (COMMENT | PARAMETER) (alias=ALIAS | keyword=KEYWORD | REMARK)? value=TEXT?
      | point=test
      | PATH name=PATH_NAME (GAP? layer=LAYER)? route=moves
      | PATH_CONTINUED route=moves
      | copy=step
      | (END_OF_JOB | OTHER_RECORD) TEXT?
      ) EOF
    ;

test
    : operation=TEST net=NET refdes=REFDES pin=PIN
      (drill=DRILL | NO_DRILL)? plating=(PLATED | UNPLATED)? access=ACCESS? x=X y=Y
      (width=X height=Y?)? rotation=ROTATION? mask=MASK? (first=LAYER last=LAYER)?
    ;

moves : (GAP | items+=move)* ;
move  : x=X y=Y? | y=Y | LIFT ;

step : STEP mirror=MIRROR? rotation=ROTATION? (x=X y=Y)? ;
