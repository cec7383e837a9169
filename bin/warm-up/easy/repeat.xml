<?xml version="1.0" encoding="UTF-8"?>
<problem type="termination"><trs><rules>
<rule><lhs><funapp><name>repeat</name><arg><var>F</var></arg><arg><funapp><name>s</name><arg><var>x</var></arg></funapp></arg></funapp></lhs>
<rhs><application><var>F</var><funapp><name>repeat</name><arg><var>F</var></arg><arg><var>x</var></arg></funapp></application></rhs></rule>
</rules><higherOrderSignature><variableTypeInfo>
<varDeclaration><var>x</var><type><basic>o</basic></type></varDeclaration>
<varDeclaration><var>F</var><type><arrow><type><basic>o</basic></type><type><basic>o</basic></type></arrow></type></varDeclaration>
</variableTypeInfo><functionSymbolTypeInfo>
<funcDeclaration><name>s</name><typeDeclaration><type><basic>o</basic></type><type><basic>o</basic></type></typeDeclaration></funcDeclaration>
<funcDeclaration><name>repeat</name><typeDeclaration>
<type><arrow><type><basic>o</basic></type><type><basic>o</basic></type></arrow></type>
<type><basic>o</basic></type><type><basic>o</basic></type>
</typeDeclaration></funcDeclaration></functionSymbolTypeInfo></higherOrderSignature></trs><strategy>FULL</strategy></problem>
