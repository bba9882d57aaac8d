# Members that the compilers write for every record and union.
apiRules:
  - exclude:
      uidRegex: \.(Equals|EqualityContract|PrintMembers|GetHashCode|CompareTo|ToString|op_Equality|op_Inequality|Deconstruct|Tags?)(\(|$)
  - exclude:
      uidRegex: ^System\.
