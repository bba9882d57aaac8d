// Writes the public signatures of Rollwerk.Core as the F# compiler sees them. Other tools show float<MPa> as double.
// dotnet fsi tools/CoreApi.fsx ASSEMBLY.dll PAGE.md RECORD.txt
#r "FSharp.Compiler.Service.dll"

open System.IO
open System.Text.RegularExpressions
open System.Xml.Linq
open FSharp.Compiler.CodeAnalysis
open FSharp.Compiler.Symbols
open FSharp.Compiler.Text

let assemblyPath: string = Path.GetFullPath fsi.CommandLineArgs[1]

let summaries: Map<string, string> =
    XDocument.Load(Path.ChangeExtension(assemblyPath, "xml")).Descendants(XName.Get "member")
    |> Seq.map (fun entry -> entry.Attribute(XName.Get "name").Value, Regex.Replace(entry.Value, @"\s+", " ").Trim())
    |> Map.ofSeq

let comment (signature: string) : string list =
    [ for line in Regex.Matches(summaries.TryFind signature |> Option.defaultValue "", @"(.{1,110})(?: |$)") ->
          "/// " + line.Groups[1].Value ]

let show (shape: FSharpType) : string = shape.Format(FSharpDisplayContext.Empty.WithShortTypeNames true)

let indented (lines: string list) : string list = lines |> List.map (fun line -> "    " + line)

let isWritten (value: FSharpMemberOrFunctionOrValue) : bool =
    value.Accessibility.IsPublic
    && not (value.IsCompilerGenerated || value.IsPropertyGetterMethod || value.IsPropertySetterMethod)
    && not (value.IsUnionCaseTester || value.IsOverrideOrExplicitInterfaceImplementation)

let signatureOf (value: FSharpMemberOrFunctionOrValue) : string list =
    let parameter (item: FSharpParameter) =
        let shape = if item.Type.IsFunctionType || item.Type.IsTupleType then $"({show item.Type})" else show item.Type
        item.Name |> Option.fold (fun _ name -> $"{name}: {shape}") shape

    let arguments =
        [ for group in value.CurriedParameterGroups do
              if group.Count > 0 then
                  String.concat " * " (Seq.map parameter group)
              elif not value.IsProperty then
                  "unit" ]

    let name =
        if value.IsConstructor then "new"
        elif not value.IsMember then "val " + value.DisplayName
        elif value.IsInstanceMember then "member " + value.DisplayName
        else "static member " + value.DisplayName

    let shape = arguments @ [ show value.ReturnParameter.Type ] |> String.concat " -> "
    comment value.XmlDocSig @ [ $"{name}: {shape}" ]

let caseOf (case: FSharpUnionCase) : string list =
    let field (item: FSharpField) =
        if item.IsNameGenerated then show item.FieldType else $"{item.Name}: {show item.FieldType}"

    let fields = if case.HasFields then " of " + String.concat " * " (Seq.map field case.Fields) else ""
    comment case.XmlDocSig @ [ $"| {case.Name}{fields}" ]

let representationOf (entity: FSharpEntity) : string list =
    if entity.IsFSharpAbbreviation then
        [ show entity.AbbreviatedType ]
    elif not entity.RepresentationAccessibility.IsPublic then
        []
    elif entity.IsFSharpRecord then
        let field (item: FSharpField) = comment item.XmlDocSig @ [ $"{item.Name}: {show item.FieldType}" ]
        [ "{"; yield! entity.FSharpFields |> List.ofSeq |> List.collect field |> indented; "}" ]
    else
        entity.UnionCases |> List.ofSeq |> List.collect caseOf

let rec declarationOf (entity: FSharpEntity) : string list =
    let parameters = entity.GenericParameters |> Seq.map (fun item -> "'" + item.Name) |> String.concat ", "
    let name = if parameters = "" then entity.DisplayName else $"{entity.DisplayName}<{parameters}>"

    let body =
        [ yield! representationOf entity
          // The compiler's own order changes from build to build.
          for nested in entity.GetPublicNestedEntities() |> Seq.sortBy _.LogicalName do
              yield! declarationOf nested
          for lines in entity.MembersFunctionsAndValues |> Seq.filter isWritten |> Seq.map signatureOf |> Seq.sortBy List.last do
              yield! lines ]

    let keyword =
        if entity.IsFSharpModule then "module"
        elif entity.IsMeasure then "[<Measure>] type"
        else "type"

    match body with
    | [] when entity.IsFSharpModule -> []
    | [] -> comment entity.XmlDocSig @ [ $"{keyword} {name}" ]
    | _ -> comment entity.XmlDocSig @ [ $"{keyword} {name} =" ] @ indented body

let namespaces: (string * string list list) list =
    let checker = FSharpChecker.Create()

    let script, text =
        Path.Combine(Path.GetTempPath(), "Reference.fsx"), SourceText.ofString $"#r @\"{assemblyPath}\""

    let options, _ =
        checker.GetProjectOptionsFromScript(script, text, assumeDotNetFramework = false, useSdkRefs = true)
        |> Async.RunSynchronously

    match checker.ParseAndCheckFileInProject(script, 0, text, options) |> Async.RunSynchronously with
    | _, FSharpCheckFileAnswer.Aborted -> failwith $"The compiler could not read {assemblyPath}."
    | _, FSharpCheckFileAnswer.Succeeded result ->
        let core =
            result.ProjectContext.GetReferencedAssemblies() |> List.find (fun item -> item.SimpleName = "Rollwerk.Core")

        core.Contents.Entities
        |> Seq.filter _.Accessibility.IsPublic
        |> Seq.sortBy (fun entity -> entity.AccessPath, entity.LogicalName)
        |> Seq.groupBy _.AccessPath
        |> Seq.map (fun (name, entities) ->
            name, entities |> Seq.map declarationOf |> Seq.filter (List.isEmpty >> not) |> List.ofSeq)
        |> Seq.filter (snd >> List.isEmpty >> not)
        |> List.ofSeq

let write (path: string) (lines: string list) : unit = File.WriteAllText(path, String.concat "\n" lines + "\n")

write
    fsi.CommandLineArgs[2]
    [ "# F# API\n\nThe public types and functions of Rollwerk.Core, with their units of measure."
      for name, declarations in namespaces do
          $"\n## {name}"

          for lines in declarations do
              yield! "\n```fsharp" :: lines @ [ "```" ] ]

write
    fsi.CommandLineArgs[3]
    [ for name, declarations in namespaces do
          $"namespace {name}"
          yield! declarations |> List.concat |> List.filter (fun line -> not (line.TrimStart().StartsWith "///")) ]
