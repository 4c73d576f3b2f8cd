{ Only pascal2 accepts this. }
program twotokens(output);
begin
  QQQ EEE AAA;
  QQQ EEE BBB;
  repeat QQQ EEE CCC until true;
  if true then QQQ EEE DDD
end.
