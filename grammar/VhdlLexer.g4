// The lexical elements of VHDL-93, VHDL-2008 and PSL.
lexer grammar VhdlLexer;

options { caseInsensitive = true; tokenVocab = VhdlReservedWords; }

// No rule makes these tokens. They are told from their neighbours once the file is lexed, which keeps the newer words
// usable as identifiers and spares the parser any long lookahead.
tokens {
  // Words that VHDL-93 does not reserve: see src/vhdl/syntax/tokens/soft-keywords.ts.
  ASSUME, ASSUME_GUARANTEE, CLOCK, CONTEXT, COVER, DEFAULT, ENDPOINT, FAIRNESS, FORCE, INHERIT, PARAMETER, PROPERTY,
  PROTECTED, RELEASE, RESTRICT, RESTRICT_GUARANTEE, SEQUENCE, STRONG, VMODE, VPROP, VUNIT,

  // Words that are operators only in a property: see src/vhdl/syntax/tokens/psl-operators.ts.
  ABORT, ALWAYS, ASYNC_ABORT, BEFORE, EVENTUALLY, NEVER, NEXT_A, NEXT_E, NEXT_EVENT, NEXT_EVENT_A, NEXT_EVENT_E,
  SYNC_ABORT, WITHIN,

  // VHDL's own tokens, where they apply to a sequence or a property: see the same file.
  PSL_AMPERSAND, PSL_AND, PSL_ASSERT, PSL_COUNTED_NEXT, PSL_INSTANCE, PSL_LEFT_PAREN, PSL_NOT, PSL_OR
}

// No identifier ends in an underscore, so these two are always PSL.
BEFORE_INCLUSIVE: 'before_';
UNTIL_INCLUSIVE: 'until_';

BIT_STRING: INTEGER? ([us]? [box] | 'd') '"' ~["\n]* '"';
IDENTIFIER: LETTER ('_'? (LETTER | [0-9]))*;
EXTENDED_IDENTIFIER: '\\' (~[\\\n] | '\\\\')+ '\\';
NUMBER: INTEGER ('.' INTEGER | '#' BASED_INTEGER ('.' BASED_INTEGER)? '#')? ('e' [+-]? INTEGER)?;
STRING: '"' (~["\n] | '""')* '"';
// This also matches the start of t'('x'), which src/vhdl/syntax/tokens/tokenize.ts takes apart.
CHARACTER: '\'' ~'\n' '\'';

fragment LETTER options { caseInsensitive = false; }: [A-Za-z\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u00FF];
fragment INTEGER: [0-9] ('_'? [0-9])*;
fragment BASED_INTEGER: [0-9a-f] ('_'? [0-9a-f])*;

AMPERSAND: '&';
ARROW: '=>';
AT: '@';
BAR: '|';
BOX: '<>';
CARET: '^';
COLON: ':';
COMMA: ',';
CONDITION: '??';
DOT: '.';
DOUBLE_GREATER: '>>';
DOUBLE_LESS: '<<';
DOUBLE_STAR: '**';
EQUAL: '=';
GREATER: '>';
GREATER_EQUAL: '>=';
LEFT_BRACKET: '[';
LEFT_PAREN: '(';
LESS: '<';
LESS_EQUAL: '<=';
MATCH_EQUAL: '?=';
MATCH_GREATER: '?>';
MATCH_GREATER_EQUAL: '?>=';
MATCH_LESS: '?<';
MATCH_LESS_EQUAL: '?<=';
MATCH_NOT_EQUAL: '?/=';
MINUS: '-';
NOT_EQUAL: '/=';
PLUS: '+';
QUESTION: '?';
RIGHT_BRACKET: ']';
RIGHT_PAREN: ')';
SEMICOLON: ';';
SLASH: '/';
STAR: '*';
TICK: '\'';
VARIABLE_ASSIGN: ':=';

// The delimiters of PSL.
BANG: '!';
BANG_INCLUSIVE: '!_';
DOUBLE_AMPERSAND: '&&';
EQUIVALENT: '<->';
IMPLIES: '->';
LEFT_BRACE: '{';
REPEAT_EQUAL: '[=';
REPEAT_GOTO: '[->';
REPEAT_PLUS: '[+]';
REPEAT_STAR: '[*';
RIGHT_BRACE: '}';
SUFFIX_NEXT: '|=>';
SUFFIX_OVERLAP: '|->';

TOOL_DIRECTIVE: '`' ~'\n'*;
LINE_COMMENT: '--' ~'\n'* -> skip;
BLOCK_COMMENT: '/*' (~'*' | '*'+ ~[*/])* '*'+ '/' -> skip;
SPACE: [ \t\n\r\f\u000B\u00A0]+ -> skip;

// What is left is a mistake, and gets its message in src/vhdl/syntax/tokens/tokenize.ts.
UNCLOSED_COMMENT: '/*';
STRAY: .;
