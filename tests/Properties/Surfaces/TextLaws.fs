module Rollwerk.Properties.TextLaws

open System
open System.Globalization
open FsCheck.FSharp
open Rollwerk.Documents
open Xunit

let number = Gen.map2 (*) (logUniform 1e-30 1e30) (Gen.elements [ -1.0; 1.0 ])

[<Law>]
let ``a printed number is read back to the last bit, with either decimal mark`` () =
    forAll (Gen.zip number (Gen.elements [ "R"; "E16"; "e16" ])) (fun (value, style) ->
        let text = value.ToString(style, CultureInfo.InvariantCulture)

        for written in [ text; text.Replace('.', ',').Replace('-', '\u2212') ] do
            let isRead, read, _ = NumberParser.TryParse(written.AsSpan())
            Assert.True(isRead && read = value, written))

let scraps (pieces: string list) =
    Gen.choose (0, 14) |> Gen.bind (fun n -> Gen.listOfLength n (Gen.elements pieces)) |> Gen.map String.Concat

[<Law(MaxTest = 3000)>]
let ``any text gives a finite quantity or a reason`` () =
    let pieces =
        [ "1"
          "0"
          "9"
          "200"
          ","
          "."
          " "
          "e"
          "-"
          "mm"
          "M"
          "N"
          "/"
          "^"
          "("
          ")"
          "√"
          "²"
          "°C"
          "*"
          "in" ]

    forAll (Gen.zip (scraps pieces) (Gen.elements [ "mm"; ""; "MPa"; "°C"; "rpm" ])) (fun (text, target) ->
        for written in [ text; "2 " + text ] do
            let isRead, value, error = QuantityParser.TryParse(written, target)
            Assert.True((if isRead then Double.IsFinite value else not (String.IsNullOrEmpty error)), written))

[<Law(MaxTest = 1000)>]
let ``any table gives finite numbers or our own error`` () =
    let pieces = [ "x"; " [mm]"; "1"; "200"; ","; ";"; "\t"; "\n"; "\n"; "."; " "; "\""; "# "; "mm"; "(" ]

    forAll (Gen.zip (Gen.elements [ ""; "x [mm]\n"; "x [mm];y\n1;2\n" ]) (scraps pieces)) (fun (start, rest) ->
        try
            Assert.True(Table.Read(start + rest, "x").Numbers("x", "mm") |> Array.forall Double.IsFinite)
        with :? DataFileException as fault ->
            Assert.NotEmpty fault.Reason)
