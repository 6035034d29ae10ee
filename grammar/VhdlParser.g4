// The syntax of VHDL-93 and VHDL-2008, with PSL.
//
// A run parses few files, so prediction is always cold and must be cheap: nearly every decision takes one token, and
// the rest two or three. Where constructs start alike, one rule takes them all and src/vhdl/syntax/build/ tells them
// apart. Tokens in capitals that stand for words are keywords only in their place: see VhdlLexer.g4.
parser grammar VhdlParser;

options { tokenVocab = VhdlLexer; }

designFile: fileItem* EOF;
standaloneExpression: expression EOF;

// Design units. A context clause belongs to the library unit that follows it.

fileItem
  : libraryClause | useClause | contextClause | entityDeclaration | architectureBody | packageUnit
  | configurationDeclaration | verificationUnit
  ;

libraryClause: 'library' identifierList ';';
useClause: 'use' selectedName (',' selectedName)* ';';

// A reference to contexts, or the declaration of one.
contextClause
  : CONTEXT selectedName ((',' selectedName)* | 'is' contextItem* 'end' CONTEXT? endLabel?) ';'
  ;
contextItem: libraryClause | useClause | contextClause;

entityDeclaration
  : 'entity' identifier 'is' genericClause? portClause? declaration* ('begin' concurrentItem*)?
    'end' 'entity'? endLabel? ';'
  ;

architectureBody
  : 'architecture' identifier 'of' selectedName 'is' declaration* 'begin' concurrentItem*
    'end' 'architecture'? endLabel? ';'
  ;

packageUnit: 'package' (packageBody | identifier 'is' (packageInstantiation | packageDeclaration)) ';';
packageBody: 'body' identifier 'is' declaration* 'end' ('package' 'body')? endLabel?;
packageInstantiation: 'new' selectedName genericMap?;
packageDeclaration: genericHeader? declaration* 'end' 'package'? endLabel?;

configurationDeclaration
  : 'configuration' identifier 'of' selectedName 'is' configurationDeclarativeItem* blockConfiguration
    'end' 'configuration'? endLabel? ';'
  ;
configurationDeclarativeItem: vunitBinding | useClause | attribute | groupDeclaration;
blockConfiguration: 'for' name useClause* (componentConfiguration | blockConfiguration)* 'end' 'for' ';';
componentConfiguration
  : 'for' componentSpecification (bindingIndication ';')? vunitBinding* blockConfiguration? 'end' 'for' ';'
  ;
componentSpecification: (identifierList | 'others' | 'all') ':' selectedName;
bindingIndication: 'use' (entityAspect | 'open') genericMap? portMap? | genericMap portMap? | portMap;
entityAspect: 'entity' selectedName ('(' identifier ')')? | 'configuration' selectedName;
vunitBinding: 'use' VUNIT selectedName (',' selectedName)* ';';

// Interfaces

genericHeader: 'generic' interfaceList ';' (genericMap ';')?;
genericClause: 'generic' interfaceList ';';
portClause: 'port' interfaceList ';';
genericMap: 'generic' 'map' associationList;
portMap: 'port' 'map' associationList;

interfaceList: '(' interfaceDeclaration (';' interfaceDeclaration)* ')';
interfaceDeclaration: interfaceObject | interfaceType | interfaceSubprogram | interfacePackage;
interfaceObject
  : objectClass=('constant' | 'signal' | 'variable' | 'file')? identifierList ':'
    direction=('in' | 'out' | 'inout' | 'buffer' | 'linkage')? subtypeIndication 'bus'? (':=' expression)?
  ;
interfaceType: 'type' identifier;
interfaceSubprogram: subprogramSpecification ('is' (name | '<>'))?;
interfacePackage: 'package' identifier 'is' 'new' selectedName 'generic' 'map' ('(' '<>' ')' | associationList);

associationList: '(' association (',' association)* ')';
association: actual ('=>' actual)?;
actual: 'open' | 'inertial'? discreteRange;

// Declarations

declaration
  : objectDeclaration | fileDeclaration | typeDeclaration | subtypeDeclaration | aliasDeclaration | attribute
  | componentDeclaration | subprogram | packageUnit | useClause | configurationSpecification
  | disconnectionSpecification | groupDeclaration | pslDeclaration
  ;

objectDeclaration
  : ('constant' | 'signal' | 'shared'? 'variable') identifierList ':' subtypeIndication
    signalKind=('register' | 'bus')? (':=' expression)? ';'
  ;
fileDeclaration
  : 'file' identifierList ':' subtypeIndication
    (('open' openKind=expression)? 'is' ('in' | 'out')? logicalName=expression)? ';'
  ;
subtypeDeclaration: 'subtype' identifier 'is' subtypeIndication ';';
aliasDeclaration: 'alias' designator (':' subtypeIndication)? 'is' name ';';

attribute: 'attribute' identifier (':' name | 'of' entityNameList ':' entityClass 'is' expression) ';';
entityNameList: entityDesignator (',' entityDesignator)* | 'others' | 'all';
entityDesignator: designator signature?;
// The identifier is 'property' or 'sequence'.
entityClass
  : 'entity' | 'architecture' | 'configuration' | 'procedure' | 'function' | 'package' | 'type' | 'subtype' | 'constant'
  | 'signal' | 'variable' | 'component' | 'label' | 'literal' | 'units' | 'group' | 'file' | IDENTIFIER
  ;

componentDeclaration: 'component' identifier 'is'? genericClause? portClause? 'end' 'component'? endLabel? ';';

subprogram: subprogramSpecification ('is' (subprogramInstantiation | subprogramBody))? ';';
subprogramSpecification
  : ('procedure' | ('pure' | 'impure')? 'function') designator ('generic' generics=interfaceList genericMap?)?
    (PARAMETER? parameters=interfaceList)? ('return' name)?
  ;
subprogramInstantiation: 'new' name genericMap?;
subprogramBody: declaration* 'begin' sequenceOfStatements 'end' ('function' | 'procedure')? endLabel?;

configurationSpecification: 'for' componentSpecification bindingIndication ';' vunitBinding* ('end' 'for' ';')?;
disconnectionSpecification: 'disconnect' (nameList | 'others' | 'all') ':' name 'after' expression ';';
groupDeclaration: 'group' identifier ('is' '(' entityClass '<>'? (',' entityClass '<>'?)* ')' | ':' name) ';';

// Types

typeDeclaration: 'type' identifier ('is' typeDefinition)? ';';
typeDefinition
  : enumerationDefinition | rangeDefinition | arrayDefinition | recordDefinition | accessDefinition
  | fileDefinition | protectedDefinition
  ;
enumerationDefinition: '(' designator (',' designator)* ')';
rangeDefinition: 'range' range ('units' identifier ';' secondaryUnit* 'end' 'units' endLabel?)?;
secondaryUnit: identifier '=' expression ';';
arrayDefinition: 'array' '(' discreteRange (',' discreteRange)* ')' 'of' subtypeIndication;
recordDefinition: 'record' elementDeclaration+ 'end' 'record' endLabel?;
elementDeclaration: identifierList ':' subtypeIndication ';';
accessDefinition: 'access' subtypeIndication;
fileDefinition: 'file' 'of' name;
protectedDefinition: PROTECTED 'body'? declaration* 'end' PROTECTED 'body'? endLabel?;

// Array and record constraints are read as part of the name. Of two names, the first is a resolution function.
subtypeIndication: (elementResolution name | name name?) ('range' range)?;
elementResolution: '(' resolutionElement (',' resolutionElement)* ')';
resolutionElement: elementResolution | selectedName (selectedName | elementResolution)?;

range: expression (direction=('to' | 'downto') expression)?;
// Also any expression, since an index, a choice and a range all start alike.
discreteRange: expression (direction=('to' | 'downto') expression | 'range' (range | '<>'))?;

// Concurrent statements

concurrentItem: concurrentStatement | pslDeclaration;
concurrentStatement: label (labelledStatement | plainStatement) | plainStatement;
labelledStatement: blockStatement | instantiation | forGenerate | ifGenerate | caseGenerate;
plainStatement
  : 'postponed'? (processStatement | assertion | selectedAssignment | targetStatement) | pslDirective | pslFairness
  ;

processStatement
  : 'process' ('(' ('all' | nameList) ')')? 'is'? declaration* 'begin' sequenceOfStatements
    'end' 'postponed'? 'process' endLabel? ';'
  ;
blockStatement
  : 'block' ('(' expression ')')? 'is'? genericHeader? (portClause (portMap ';')?)? declaration*
    'begin' concurrentItem* 'end' 'block' endLabel? ';'
  ;
instantiation: ('component' selectedName | entityAspect) genericMap? portMap? ';';

forGenerate: 'for' identifier 'in' discreteRange 'generate' generateBody endGenerate;
ifGenerate: 'if' generateBranch ('elsif' generateBranch)* ('else' label? 'generate' generateBody)? endGenerate;
generateBranch: label? expression 'generate' generateBody;
caseGenerate: 'case' expression 'generate' generateAlternative+ endGenerate;
generateAlternative: 'when' label? choices '=>' generateBody;
generateBody: declaration* (('begin' | concurrentStatement) concurrentItem*)? ('end' endLabel? ';')?;
endGenerate: 'end' 'generate' endLabel? ';';

// Assignments, sequential and concurrent

// An assignment, a procedure call, or the instance of a component.
targetStatement: target (assignmentOperator conditionalValues? | genericMap portMap? | portMap)? ';';
selectedAssignment: 'with' expression 'select' '?'? target assignmentOperator selectedValue (',' selectedValue)* ';';
target: name | aggregate;
assignmentOperator: '<=' ((FORCE | RELEASE) forceMode=('in' | 'out')? | 'guarded'? delayMechanism?) | ':=';
delayMechanism: 'transport' | ('reject' expression)? 'inertial';
conditionalValues: conditionalValue ('else' conditionalValue)*;
conditionalValue: waveform ('when' expression)?;
selectedValue: waveform 'when' choices;
waveform: waveformElement (',' waveformElement)* | 'unaffected';
waveformElement: expression ('after' expression)?;

// Sequential statements

sequenceOfStatements: sequentialStatement*;
sequentialStatement
  : label? (
      targetStatement | selectedAssignment | ifStatement | caseStatement | loopStatement | loopControl | assertion
      | reportStatement | waitStatement | returnStatement | nullStatement
    )
  ;

ifStatement: 'if' ifBranch ('elsif' ifBranch)* ('else' sequenceOfStatements)? 'end' 'if' endLabel? ';';
ifBranch: expression 'then' sequenceOfStatements;
caseStatement: 'case' matching='?'? expression 'is' caseAlternative+ 'end' 'case' '?'? endLabel? ';';
caseAlternative: 'when' choices '=>' sequenceOfStatements;
loopStatement
  : ('while' expression | 'for' identifier 'in' discreteRange)? 'loop' sequenceOfStatements 'end' 'loop' endLabel? ';'
  ;
loopControl: ('next' | 'exit') identifier? ('when' expression)? ';';
assertion: 'assert' expression reportClause? severityClause? ';';
reportStatement: reportClause severityClause? ';';
reportClause: 'report' expression;
severityClause: 'severity' expression;
waitStatement: 'wait' ('on' nameList)? ('until' condition=expression)? ('for' timeout=expression)? ';';
returnStatement: 'return' expression? ';';
nullStatement: 'null' ';';

// Expressions, from the loosest operators to the tightest

expression: relation (('and' | 'or' | 'nand' | 'nor' | 'xor' | 'xnor') relation)*;
relation
  : shiftExpression
    (('=' | '/=' | '<' | '<=' | '>' | '>=' | '?=' | '?/=' | '?<' | '?<=' | '?>' | '?>=') shiftExpression)?
  ;
shiftExpression: simpleExpression (('sll' | 'srl' | 'sla' | 'sra' | 'rol' | 'ror') simpleExpression)?;
simpleExpression: ('+' | '-')? term (('+' | '-' | '&') term)*;
term: factor (('*' | '/' | 'mod' | 'rem') factor)*;
factor
  : primary ('**' primary)?
  | ('abs' | 'not' | '??' | 'and' | 'or' | 'nand' | 'nor' | 'xor' | 'xnor') factor
  ;
// A string is read as a name, because it may be an operator symbol.
primary: name | aggregate | NUMBER identifier? | CHARACTER | BIT_STRING | 'null' | 'new' name;

// Also an expression in parentheses.
aggregate: '(' elementAssociation (',' elementAssociation)* ')';
elementAssociation: choices ('=>' expression)?;
choices: choice (('|' | '!') choice)*;
choice: discreteRange | 'others';

// Names

name: (identifier | STRING | externalName) nameSuffix*;
nameSuffix: '.' suffix | associationList | '\'' (attributeDesignator | aggregate) | signature;
suffix: IDENTIFIER | EXTENDED_IDENTIFIER | CHARACTER | STRING | 'all';
attributeDesignator: IDENTIFIER | EXTENDED_IDENTIFIER | 'range' | 'subtype';
signature: '[' nameList? ('return' name)? ']';
selectedName: identifier ('.' suffix)*;
nameList: name (',' name)*;

externalName
  : '<<' objectClass=('constant' | 'signal' | 'variable') (root=('@' | '.') | ('^' '.')*) pathElement ('.' pathElement)*
    ':' subtypeIndication '>>'
  ;
pathElement: identifier ('(' expression ')')?;

identifier: IDENTIFIER | EXTENDED_IDENTIFIER;
identifierList: identifier (',' identifier)*;
designator: IDENTIFIER | EXTENDED_IDENTIFIER | CHARACTER | STRING;
label: identifier ':';
endLabel: IDENTIFIER | EXTENDED_IDENTIFIER | STRING;

// PSL

verificationUnit
  : (VUNIT | VPROP | VMODE) identifier ('(' selectedName ('(' architecture=identifier ')')? ')')?
    '{' (inheritance | declaration | concurrentStatement)* '}'
  ;
inheritance: INHERIT selectedName (',' selectedName)* ';';

pslDeclaration: pslDefaultClock | pslNamedDeclaration;
pslDefaultClock: DEFAULT CLOCK 'is' expression ';';
pslNamedDeclaration
  : (PROPERTY | SEQUENCE | ENDPOINT) identifier ('(' pslParameters (';' pslParameters)* ')')? 'is' pslProperty ';'
  ;
// The words before the first comma are the class, and then a name: 'const numeric n, m'.
pslParameters: name+ (',' identifier)*;

pslDirective
  : (PSL_ASSERT | ASSUME | ASSUME_GUARANTEE | RESTRICT | RESTRICT_GUARANTEE | COVER) pslProperty
    reportClause? severityClause? ';'
  ;
pslFairness: STRONG? FAIRNESS expression (',' expression)? ';';

// Precedence is applied in src/vhdl/syntax/build/psl.ts. Left-recursive rules here would put predicates behind every
// expression, and make all its decisions slow.
pslProperty: pslTerm (pslInfixOperator pslTerm)*;
pslTerm: pslPrefixOperator* pslOperand;
pslPrefixOperator: ALWAYS | NEVER | 'next' '!'? | EVENTUALLY '!' | PSL_NOT;
pslInfixOperator
  : '->' | '<->' | '|->' | '|=>' | ('until' | BEFORE) ('!' | '!_')? | 'until_' | 'before_'
  | ABORT | ASYNC_ABORT | SYNC_ABORT | PSL_OR | PSL_AND
  ;

pslSere: pslOperand (pslSereOperator pslOperand)*;
pslSereOperator: ';' | ':' | '|' | PSL_AMPERSAND | '&&' | WITHIN;

pslOperand: (pslPrimary | pslRepetition) (pslRepetition | pslClock | '!')*;
pslPrimary: expression | '{' pslSere '}' | pslParenthesized | pslInstance | pslCountedNext | pslNextEvent;
pslParenthesized: PSL_LEFT_PAREN pslProperty ')';
pslInstance: PSL_INSTANCE PSL_LEFT_PAREN pslProperty (',' pslProperty)* ')';
pslCountedNext: (PSL_COUNTED_NEXT | NEXT_A | NEXT_E) '!'? '[' pslCount ']' pslParenthesized;
pslNextEvent
  : (NEXT_EVENT | NEXT_EVENT_A | NEXT_EVENT_E) '!'? pslParenthesized ('[' pslCount ']')? pslParenthesized
  ;
pslRepetition: ('[*' | '[->') pslCount? ']' | '[=' pslCount ']' | '[+]';
pslCount: expression ('to' expression)?;
pslClock: '@' expression;
