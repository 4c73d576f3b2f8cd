/* The packages of an SPDX file, and their licences. */

%token NAME "PackageName:" VERSION "PackageVersion:" TERMS "PackageLicenseDeclared:"
%token AND "AND" OR "OR" WITH "WITH" WORD
%left "OR"
%left "AND"

%%

document : package* ;

package : NAME WORD[name] (VERSION WORD)? TERMS terms[terms] ;

terms : WORD[licence] ("WITH" WORD)?
      | terms[left] "AND"[both] terms[right]
      | terms[left] "OR" terms[right]
      | '(' terms[inner] ')'
      ;
