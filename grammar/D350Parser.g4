// One record of IPC-D-350 revision D. Clause numbers are the standard's.
parser grammar D350Parser;

options { tokenVocab = D350Lexer; }

record
    : ( COMMENT remark=TEXT?
      | PARAMETER setting=parameter
      | fields=data
      | CONTINUED words=TEXT?
      | SPECIAL_SHAPE shape=SHAPE_NAME TEXT?
      | (END_OF_SUBROUTINE | END_OF_LIBRARY | END_OF_JOB) TEXT?
      ) EOF
    ;

// Clause 7: an operation code, the feature description, and the locations.
data
    : operation=OPERATION
      (D size=NUMBER)? (L layer=NUMBER)? (S signal=NAME)? (H height=NUMBER)?
      (P plating=NUMBER)? (G generic=NUMBER)? (U NUMBER?)?
      locations+=location*
    ;

location : X x=NUMBER (Y y=NUMBER (Z z=NUMBER)?)? ;

// Clause 5.
parameter
    : (JOB | DIM | TITLE | NUM | REV | LANG | OTHER_KEYWORD) value=TEXT?              # Words
    | FORM (F | variable=V length=NUMBER? (R NUMBER)?)                                # Form
    | CODE code=NUMBER                                                                # Code
    | UNITS (metric=SI | CUST code=NUMBER?)                                           # Units
    | TOL subject=NUMBER kind=NUMBER values+=NUMBER*                                  # Tolerance
    | SCALE factor=NUMBER code=NUMBER?                                                # Scale
    | LAYER physical=NUMBER COMP layers+=NUMBER+                                      # Composite
    | IMAGE kind=(COND | NCON) (POS | NEG)? (L layer=NUMBER)? (low=location high=location)? # Image
    | FAB code=NUMBER values+=NUMBER+ (note=~NUMBER .*?)?                             # Fabrication
    | AREA code=NUMBER low=location high=location                                     # Area
    ;
