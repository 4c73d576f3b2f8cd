program sorting(output);
const size = 10;
type row = array [1..size] of integer;

procedure sort(var a: row);
  var i, j: integer;

  procedure exchange(var x, y: integer);
    var kept: integer;
  begin
    kept := x; x := y; y := kept
  end;

begin
  for i := 2 to size do begin
    j := i;
    whiel (j > 1) and (a[j] < a[j - 1]) do begin
      exchange(a[j], a[j -
