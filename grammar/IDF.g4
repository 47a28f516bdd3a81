// The Intermediate Data Format, versions 2.0 and 3.0: board, panel and library files.
//
// The reader turns every line end into LF, and puts one before and after the text.
// "NL?" marks where a record may be wrapped. Names are lists of fields, because
// some exporters do not quote the spaces in them.
grammar IDF;

options { caseInsensitive = true; }

file
    : NL head=header
      ( outlines+=outline | zones+=zone | drills+=drilledHoles | noteLists+=notes
      | placementLists+=placements | parts+=part )*
      EOF
    ;

header
    : HEADER NL
      kind=(BOARD_FILE | PANEL_FILE | LIBRARY_FILE) version=NUMBER about+=field* NL
      (name+=field* units=unit NL)?
      END_HEADER NL
    ;

outline
    : BOARD_OUTLINE by=owner? NL thickness=NUMBER NL points+=point* END_BOARD_OUTLINE NL
    | PANEL_OUTLINE by=owner? NL thickness=NUMBER NL points+=point* END_PANEL_OUTLINE NL
    ;

// Version 2.0 may put several areas in one section, and gives some no heading.
zone
    : OTHER_OUTLINE by=owner? NL extrusions+=extrusion+ END_OTHER_OUTLINE NL
    | ROUTE_OUTLINE by=owner? NL points+=point* areas+=area* END_ROUTE_OUTLINE NL
    | PLACE_OUTLINE by=owner? NL points+=point* areas+=area* END_PLACE_OUTLINE NL
    | ROUTE_KEEPOUT by=owner? NL points+=point* areas+=area* END_ROUTE_KEEPOUT NL
    | VIA_KEEPOUT by=owner? NL points+=point* END_VIA_KEEPOUT NL
    | PLACE_KEEPOUT by=owner? NL areas+=area* END_PLACE_KEEPOUT NL
    | PLACE_REGION by=owner? NL regions+=region* END_PLACE_REGION NL
    ;

extrusion : name+=field+ thickness=NUMBER on=side? NL points+=point+ ;
area      : on=side (height=NUMBER lowest=NUMBER?)? NL points+=point+ ;
region    : on=side name+=field* NL points+=point+ ;
point     : loop=NUMBER NL? x=NUMBER NL? y=NUMBER NL? angle=NUMBER NL ;

drilledHoles : DRILLED_HOLES NL holes+=hole* END_DRILLED_HOLES NL ;

// After the part come the hole's type and its owner, in version 3.0.
hole
    : diameter=NUMBER NL? x=NUMBER NL? y=NUMBER NL? plating=(PTH | NPTH) NL? owningPart=field
      rest+=field* (NL wrapped=word more+=field?)? NL
    ;

notes : NOTES NL items+=note* END_NOTES NL ;
note  : x=NUMBER NL? y=NUMBER NL? height=NUMBER NL? length=NUMBER NL? words+=field+ NL ;

placements : PLACEMENT NL items+=placement* END_PLACEMENT NL ;

// The names are the package, the part number and the designator. Version 3.0 has
// a mounting offset before the rotation.
placement
    : names+=field+ (NL wrapped=word more+=field?)? NL
      x=NUMBER NL? y=NUMBER NL? third=NUMBER NL? (fourth=NUMBER NL?)? on=(TOP | BOTTOM) NL?
      status=(PLACED | UNPLACED | FIXED | MCAD | ECAD) NL
    ;

part
    : ELECTRICAL NL body=partBody END_ELECTRICAL NL
    | MECHANICAL NL body=partBody END_MECHANICAL NL
    ;

partBody : names+=field+ NL? units=unit NL? height=NUMBER NL (points+=point | properties+=property)* ;
property : PROP name=field value+=field* NL ;

owner : MCAD | ECAD | UNOWNED ;
side  : TOP | BOTTOM | BOTH | INNER | ALL ;
unit  : MM | THOU | TNM ;

field
    : NUMBER | STRING | WORD | MCAD | ECAD | UNOWNED | TOP | BOTTOM | BOTH | INNER | ALL | MM | THOU | TNM
    | PTH | NPTH | PLACED | UNPLACED | FIXED | PROP | BOARD_FILE | PANEL_FILE | LIBRARY_FILE
    ;

// A field that cannot be taken for the start of the next record.
word : STRING | WORD | MCAD | ECAD | UNOWNED ;

HEADER            : '.HEADER' ;
END_HEADER        : '.END_HEADER' ;
BOARD_OUTLINE     : '.BOARD_OUTLINE' ;
END_BOARD_OUTLINE : '.END_BOARD_OUTLINE' ;
PANEL_OUTLINE     : '.PANEL_OUTLINE' ;
END_PANEL_OUTLINE : '.END_PANEL_OUTLINE' ;
OTHER_OUTLINE     : '.OTHER_OUTLINE' ;
END_OTHER_OUTLINE : '.END_OTHER_OUTLINE' ;
ROUTE_OUTLINE     : '.ROUTE_OUTLINE' ;
END_ROUTE_OUTLINE : '.END_ROUTE_OUTLINE' ;
PLACE_OUTLINE     : '.PLACE_OUTLINE' ;
END_PLACE_OUTLINE : '.END_PLACE_OUTLINE' ;
ROUTE_KEEPOUT     : '.ROUTE_KEEPOUT' ;
END_ROUTE_KEEPOUT : '.END_ROUTE_KEEPOUT' ;
VIA_KEEPOUT       : '.VIA_KEEPOUT' ;
END_VIA_KEEPOUT   : '.END_VIA_KEEPOUT' ;
PLACE_KEEPOUT     : '.PLACE_KEEPOUT' ;
END_PLACE_KEEPOUT : '.END_PLACE_KEEPOUT' ;
PLACE_REGION      : '.PLACE_REGION' ;
END_PLACE_REGION  : '.END_PLACE_REGION' ;
DRILLED_HOLES     : '.DRILLED_HOLES' ;
END_DRILLED_HOLES : '.END_DRILLED_HOLES' ;
NOTES             : '.NOTES' ;
END_NOTES         : '.END_NOTES' ;
PLACEMENT         : '.PLACEMENT' ;
END_PLACEMENT     : '.END_PLACEMENT' ;
ELECTRICAL        : '.ELECTRICAL' ;
END_ELECTRICAL    : '.END_ELECTRICAL' ;
MECHANICAL        : '.MECHANICAL' ;
END_MECHANICAL    : '.END_MECHANICAL' ;

BOARD_FILE   : 'BOARD_FILE' ;
PANEL_FILE   : 'PANEL_FILE' ;
LIBRARY_FILE : 'LIBRARY_FILE' ;
MCAD         : 'MCAD' ;
ECAD         : 'ECAD' ;
UNOWNED      : 'UNOWNED' ;
TOP          : 'TOP' ;
BOTTOM       : 'BOTTOM' ;
BOTH         : 'BOTH' ;
INNER        : 'INNER' ;
ALL          : 'ALL' ;
MM           : 'MM' ;
THOU         : 'THOU' ;
TNM          : 'TNM' ;
PTH          : 'PTH' ;
NPTH         : 'NPTH' ;
PLACED       : 'PLACED' ;
UNPLACED     : 'UNPLACED' ;
FIXED        : 'FIXED' ;
PROP         : 'PROP' ;

NUMBER : [+\-]? ([0-9]+ ([.,] [0-9]*)? | [.,] [0-9]+) ('E' [+\-]? [0-9]+)? ;
// A backslash escapes nothing. A quote closes the string only before a blank.
STRING : '"' (~["\n] | '"'+ ~[ \t\n"])* '"'+ ;
WORD   : ~[ \t\n"] ~[ \t\n]* ;
// Blank lines and comment lines are part of the line end before them.
NL     : ('\n' [ \t]* ('#' ~[\n]*)?)+ ;
BLANKS : [ \t]+ -> skip ;
UNCLOSED_QUOTE : '"' ;
