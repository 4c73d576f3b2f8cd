{ An interpreter for a small Lisp, with lexical scope, tail calls and a garbage collector.
  It reads expressions from the input and prints their values:

    (define sum (lambda (n) (if (< n 1) 0 (+ n (sum (- n 1))))))
    (sum 100)
}
program lisp(input, output);

label 1, 9;

const
  namelength = 12;
  tablesize = 211;
  maxroots = 4000;
  firstcollection = 2000;
  growth = 1.5;
  quotemark = '''';

type
  name = packed array [1..namelength] of char;
  bucket = 0..tablesize;
  kind = (number, symbol, pair, closure, builtin);
  operation = (opadd, opsubtract, opmultiply, opdivide, opremainder, opless, opequal,
               opcar, opcdr, opcons, opatom, opnull, oplist, opprint);
  fault = (unbound, notnumber, notpair, notfunction, notsymbol, wrongcount, zerodivisor,
           straybracket, earlyend, toodeep);
  tokenkind = (openbracket, closebracket, dot, tick, numeral, word, finished);

  ref = ^cell;
  cell = record
    older: ref;
    marked: boolean;
    case tag: kind of
      number: (amount: integer);
      symbol: (spelling: name; bound: boolean; global, neighbour: ref);
      pair: (car, cdr: ref);
      closure: (parameters, body, scope: ref);
      builtin: (op: operation)
  end;

var
  newest: ref;
  symbols: array [bucket] of ref;
  roots: array [1..maxroots] of ref;
  rootcount: 0..maxroots;
  statistics: record
    live, limit, allocated, collections: integer
  end;
  token: record
    sort: tokenkind;
    amount: integer;
    spelling: name
  end;
  ch: char;
  atend: boolean;
  delimiters, digits: set of char;
  truth, quoteword, ifword, defineword, lambdaword, letword, beginword: ref;
  current: ref;

procedure fail(reason: fault);
begin
  write('error: ');
  case reason of
    unbound: writeln('a name has no value');
    notnumber: writeln('a number is needed');
    notpair: writeln('a pair is needed');
    notfunction: writeln('a function is needed');
    notsymbol: writeln('a name is needed');
    wrongcount: writeln('wrong number of arguments');
    zerodivisor: writeln('division by zero');
    straybracket: writeln('a bracket or dot is out of place');
    earlyend: writeln('the input ends inside a list');
    toodeep: writeln('the recursion is too deep');
  end;
  if reason = earlyend then goto 9 else goto 1
end;

(* ---- Storage ---- *)

function allocate(sort: kind): ref;
var
  fresh: ref;
begin
  new(fresh);
  with fresh^, statistics do
  begin
    older := newest;
    marked := false;
    tag := sort;
    live := live + 1;
    allocated := allocated + 1
  end;
  newest := fresh;
  allocate := fresh
end;

{ Keeps a cell alive across collections, until rootcount is lowered again. }
procedure protect(x: ref);
begin
  if rootcount = maxroots then fail(toodeep);
  rootcount := succ(rootcount);
  roots[rootcount] := x
end;

procedure mark(x: ref);
var
  next: ref;
begin
  while x <> nil do
  begin
    next := nil;
    with x^ do
      if not marked then
      begin
        marked := true;
        case tag of
          number, builtin: ;
          symbol: if bound then next := global;
          pair: begin mark(car); next := cdr end;
          closure: begin mark(parameters); mark(body); next := scope end
        end
      end;
    x := next
  end
end;

procedure eachsymbol(procedure visit(x: ref));
var
  b: bucket;
  s: ref;
begin
  for b := 0 to tablesize - 1 do
  begin
    s := symbols[b];
    while s <> nil do
    begin
      visit(s);
      s := s^.neighbour
    end
  end
end;

procedure collect;
var
  i: integer;

  procedure sweep;
  var
    x, rest: ref;
  begin
    rest := newest;
    newest := nil;
    while rest <> nil do
    begin
      x := rest;
      rest := x^.older;
      if x^.marked then
      begin
        x^.marked := false;
        x^.older := newest;
        newest := x
      end
      else
      begin
        dispose(x);
        statistics.live := statistics.live - 1
      end
    end
  end;

begin
  eachsymbol(mark);
  for i := rootcount downto 1 do mark(roots[i]);
  sweep;
  with statistics do
  begin
    collections := collections + 1;
    limit := firstcollection + round(growth * live)
  end
end;

function makenumber(n: integer): ref;
var
  x: ref;
begin
  x := allocate(number);
  x^.amount := n;
  makenumber := x
end;

function cons(head, tail: ref): ref;
var
  x: ref;
begin
  x := allocate(pair);
  x^.car := head;
  x^.cdr := tail;
  cons := x
end;

function intern(letters: name): ref;
var
  b: bucket;
  i: 1..namelength;
  s, found: ref;
begin
  b := 0;
  for i := 1 to namelength do b := (b * 31 + ord(letters[i])) mod tablesize;
  found := nil;
  s := symbols[b];
  while (s <> nil) and (found = nil) do
    if s^.spelling = letters then found := s else s := s^.neighbour;
  if found = nil then
  begin
    found := allocate(symbol);
    with found^ do
    begin
      spelling := letters;
      bound := false;
      neighbour := symbols[b]
    end;
    symbols[b] := found
  end;
  intern := found
end;

function has(x: ref; sort: kind): boolean;
begin
  if x = nil then has := false else has := x^.tag = sort
end;

function first(x: ref): ref;
begin
  if not has(x, pair) then fail(notpair);
  first := x^.car
end;

function rest(x: ref): ref;
begin
  if not has(x, pair) then fail(notpair);
  rest := x^.cdr
end;

function second(x: ref): ref;
begin
  second := first(rest(x))
end;

function reversed(list, tail: ref): ref;
begin
  while list <> nil do
  begin
    tail := cons(list^.car, tail);
    list := list^.cdr
  end;
  reversed := tail
end;

(* ---- Reading and printing ---- *)

procedure advance;
begin
  atend := eof(input);
  if atend then ch := ' '
  else if eoln(input) then
  begin
    readln;
    ch := ' '
  end
  else
  begin
    ch := input^;
    get(input)
  end
end;

procedure scan;
var
  size, i: integer;

  procedure single(what: tokenkind);
  begin
    token.sort := what;
    advance
  end;

begin
  while (ch <= ' ') and not atend do advance;
  if atend then token.sort := finished
  else if ch = '(' then single(openbracket)
  else if ch = ')' then single(closebracket)
  else if ch = '.' then single(dot)
  else if ch = quotemark then single(tick)
  else if ch in digits then
    with token do
    begin
      sort := numeral;
      amount := 0;
      repeat
        amount := 10 * amount + (ord(ch) - ord('0'));
        advance
      until not (ch in digits)
    end
  else
  begin
    token.sort := word;
    size := 0;
    repeat
      if size < namelength then
      begin
        size := size + 1;
        token.spelling[size] := ch
      end;
      advance
    until ch in delimiters;
    for i := size + 1 to namelength do token.spelling[i] := ' '
  end
end;

function readlist: ref; forward;

{ The expression that begins with the present token. }
function readexpression: ref;
begin
  case token.sort of
    numeral: readexpression := makenumber(token.amount);
    word: readexpression := intern(token.spelling);
    openbracket: readexpression := readlist;
    tick:
      begin
        scan;
        readexpression := cons(quoteword, cons(readexpression, nil))
      end;
    closebracket, dot: fail(straybracket);
    finished: fail(earlyend)
  end
end;

function readlist;
var
  items, tail: ref;
begin
  items := nil;
  tail := nil;
  scan;
  while not (token.sort in [closebracket..dot]) do
  begin
    items := cons(readexpression, items);
    scan
  end;
  if token.sort = dot then
  begin
    scan;
    tail := readexpression;
    scan;
    if token.sort <> closebracket then fail(straybracket)
  end;
  readlist := reversed(items, tail)
end;

procedure print(x: ref);
var
  i: integer;
begin
  if x = nil then write('()')
  else
    case x^.tag of
      number: write(x^.amount:1);
      symbol:
        for i := 1 to namelength do
          if x^.spelling[i] <> ' ' then write(x^.spelling[i]);
      closure, builtin: write('<function>');
      pair:
        begin
          write('(');
          repeat
            print(x^.car);
            x := x^.cdr;
            if x <> nil then write(' ')
          until not has(x, pair);
          if x <> nil then
          begin
            write('. ');
            print(x)
          end;
          write(')')
        end
    end
end;

(* ---- Evaluation ---- *)

function lookup(key, scope: ref): ref;
label 2;
begin
  while scope <> nil do
  begin
    if scope^.car^.car = key then
    begin
      lookup := scope^.car^.cdr;
      goto 2
    end;
    scope := scope^.cdr
  end;
  if not key^.bound then fail(unbound);
  lookup := key^.global;
2:
end;

function bind(key, meaning, scope: ref): ref;
begin
  if not has(key, symbol) then fail(notsymbol);
  bind := cons(cons(key, meaning), scope)
end;

function perform(op: operation; arguments: ref): ref;
var
  a, b: integer;

  function numeric(x: ref): integer;
  begin
    if not has(x, number) then fail(notnumber);
    numeric := x^.amount
  end;

  function verdict(holds: boolean): ref;
  begin
    if holds then verdict := truth else verdict := nil
  end;

begin
  if op in [opadd..opequal] then
  begin
    a := numeric(first(arguments));
    b := numeric(second(arguments));
    if (op in [opdivide, opremainder]) and (b = 0) then fail(zerodivisor)
  end;
  case op of
    opadd: perform := makenumber(a + b);
    opsubtract: perform := makenumber(a - b);
    opmultiply: perform := makenumber(a * b);
    opdivide: perform := makenumber(a div b);
    opremainder: perform := makenumber(a mod abs(b));
    opless: perform := verdict(a < b);
    opequal: perform := verdict(a = b);
    opcar: perform := first(first(arguments));
    opcdr: perform := rest(first(arguments));
    opcons: perform := cons(first(arguments), second(arguments));
    opatom: perform := verdict(not has(first(arguments), pair));
    opnull: perform := verdict(first(arguments) = nil);
    oplist: perform := arguments;
    opprint:
      begin
        print(first(arguments));
        writeln;
        perform := first(arguments)
      end
  end
end;

function evaluate(x, scope: ref): ref;
var
  base: 0..maxroots;
  head, answer: ref;
  done: boolean;

  procedure finish(outcome: ref);
  begin
    answer := outcome;
    done := true
  end;

  { Evaluates all but the last expression, and leaves that one to the loop below. }
  procedure enter(body: ref);
  begin
    while rest(body) <> nil do
    begin
      answer := evaluate(body^.car, scope);
      body := body^.cdr
    end;
    x := body^.car
  end;

  procedure extend;
  var
    bindings: ref;
  begin
    bindings := second(x);
    while bindings <> nil do
    begin
      answer := evaluate(second(first(bindings)), scope);
      scope := bind(bindings^.car^.car, answer, scope);
      protect(scope);
      bindings := bindings^.cdr
    end;
    enter(x^.cdr^.cdr)
  end;

  procedure call;
  var
    callee, values, operands, names: ref;
  begin
    callee := evaluate(head, scope);
    protect(callee);
    values := nil;
    operands := x^.cdr;
    while operands <> nil do
    begin
      answer := evaluate(first(operands), scope);
      values := cons(answer, values);
      protect(values);
      operands := operands^.cdr
    end;
    values := reversed(values, nil);
    if has(callee, builtin) then finish(perform(callee^.op, values))
    else if has(callee, closure) then
    begin
      scope := callee^.scope;
      names := callee^.parameters;
      while has(names, pair) and (values <> nil) do
      begin
        scope := bind(names^.car, values^.car, scope);
        names := names^.cdr;
        values := values^.cdr
      end;
      if has(names, symbol) then scope := bind(names, values, scope)
      else if (names <> nil) or (values <> nil) then fail(wrongcount);
      protect(scope);
      enter(callee^.body)
    end
    else fail(notfunction)
  end;

begin
  base := rootcount;
  done := false;
  repeat
    protect(x);
    protect(scope);
    if statistics.live >= statistics.limit then collect;
    if has(x, symbol) then finish(lookup(x, scope))
    else if not has(x, pair) then finish(x)
    else
    begin
      head := x^.car;
      if head = quoteword then finish(second(x))
      else if head = ifword then
        if evaluate(second(x), scope) <> nil then x := second(x^.cdr)
        else x := second(rest(x^.cdr))
      else if head = defineword then
      begin
        head := second(x);
        if not has(head, symbol) then fail(notsymbol);
        head^.global := evaluate(second(x^.cdr), scope);
        head^.bound := true;
        finish(head)
      end
      else if head = lambdaword then
      begin
        head := second(x);
        finish(allocate(closure));
        answer^.parameters := head;
        answer^.body := x^.cdr^.cdr;
        answer^.scope := scope
      end
      else if head = letword then extend
      else if head = beginword then enter(x^.cdr)
      else call
    end;
    rootcount := base
  until done;
  evaluate := answer
end;

procedure initialise;
var
  b: bucket;

  procedure provide(letters: name; what: operation);
  var
    s: ref;
  begin
    s := intern(letters);
    s^.global := allocate(builtin);
    s^.global^.op := what;
    s^.bound := true
  end;

begin
  newest := nil;
  for b := 0 to tablesize do symbols[b] := nil;
  with statistics do
  begin
    live := 0;
    allocated := 0;
    collections := 0;
    limit := firstcollection
  end;
  digits := ['0'..'9'];
  delimiters := [chr(0)..' ', '(', ')', quotemark];
  truth := intern('t           ');
  truth^.global := truth;
  truth^.bound := true;
  quoteword := intern('quote       ');
  ifword := intern('if          ');
  defineword := intern('define      ');
  lambdaword := intern('lambda      ');
  letword := intern('let         ');
  beginword := intern('begin       ');
  provide('+           ', opadd);
  provide('-           ', opsubtract);
  provide('*           ', opmultiply);
  provide('/           ', opdivide);
  provide('mod         ', opremainder);
  provide('<           ', opless);
  provide('=           ', opequal);
  provide('car         ', opcar);
  provide('cdr         ', opcdr);
  provide('cons        ', opcons);
  provide('atom        ', opatom);
  provide('null        ', opnull);
  provide('list        ', oplist);
  provide('print       ', opprint)
end;

begin
  initialise;
  advance;
1:
  rootcount := 0;
  scan;
  while token.sort <> finished do
  begin
    current := evaluate(readexpression, nil);
    print(current);
    writeln;
    scan
  end;
9:
  with statistics do
    writeln('; ', allocated:1, ' cells, ', collections:1, ' collections, ',
            1e2 * live / allocated:5:1, '% still held')
end.
