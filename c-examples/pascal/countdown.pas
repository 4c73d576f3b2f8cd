program countdown(output);
var n: integer;
begin
  for n := 3 downto 1 do writeln(n * n)
end.
