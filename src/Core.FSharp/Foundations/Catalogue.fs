namespace Rollwerk.Core

open System.Reflection

/// Every equation and warning that this version declares.
[<RequireQualifiedAccess>]
module internal Catalogue =
    /// Declarations are found where they stand, beside their functions, so that no list can fall out of date.
    let private declared<'T> () : (string * 'T) list =
        [ for owner in typeof<Equation>.Assembly.GetTypes() do
              if not owner.ContainsGenericParameters && Reflection.FSharpType.IsModule owner then
                  for property in owner.GetProperties(BindingFlags.Static ||| BindingFlags.Public ||| BindingFlags.NonPublic) do
                      if property.PropertyType = typeof<'T> && not (property.Name.Contains '@') then
                          $"{owner.FullName}.{property.Name}".Replace("Module.", ".").Replace('+', '.'),
                          unbox<'T>(property.GetValue null) ]

    /// The equations in order of their ids, each with the name of the F# value that declares it.
    let equations () : (string * Equation) list = declared<Equation>() |> List.sortBy (fun (_, equation) -> equation.Id)

    /// The kinds of warning in order of their codes.
    let warnings () : WarningKind list = declared<WarningKind>() |> List.map snd |> List.sortBy _.Code
