/// Surfaces are written here by code that shares nothing with the readers, then read back whole, cut short and mutated.
module Rollwerk.Properties.SurfaceFileLaws

open System
open System.Globalization
open System.IO
open System.IO.Compression
open System.Text
open FsCheck.FSharp
open Rollwerk.Documents
open UnitsNet
open UnitsNet.Units
open Xunit

/// Heights in whole nanometres on a grid of 2 µm by 3 µm, which every format can hold exactly.
type Sample = { Columns: int; Rows: int; Heights: int option[] }

let sample =
    gen {
        let! columns = Gen.choose (4, 12)
        let! rows = Gen.choose (3, 9)
        let height = Gen.frequency [ 12, Gen.choose (-120, 120) |> Gen.map Some; 1, Gen.constant None ]
        let! heights = Gen.arrayOfLength (columns * rows) height

        // A measured diagonal and corner keep every row and column of a list of points in being.
        let isKept k = k % columns % rows = k / columns || k / columns % columns = k % columns

        return
            { Columns = columns
              Rows = rows
              Heights = heights |> Array.mapi (fun k z -> if isKept k then z |> Option.orElse (Some 7) else z) }
    }

let binary (write: BinaryWriter -> unit) =
    use stream = new MemoryStream()
    write (new BinaryWriter(stream))
    stream.ToArray()

let pack (code: string) (values: float seq) =
    binary (fun writer ->
        for value in values do
            match code with
            | "i1" -> writer.Write(sbyte value)
            | "i2" -> writer.Write(int16 value)
            | "u2" -> writer.Write(uint16 value)
            | "i4" -> writer.Write(int32 value)
            | "f4" -> writer.Write(float32 value)
            | _ -> writer.Write value)

let valuesWith (marker: float) (s: Sample) = s.Heights |> Array.map (Option.fold (fun _ z -> float z) marker)

let textsWith (marker: string) (s: Sample) = s.Heights |> Array.map (Option.fold (fun _ (z: int) -> string z) marker)

let utf8 (text: string) = Encoding.UTF8.GetBytes text

let zip (members: (string * byte[]) list) =
    binary (fun writer ->
        use archive = new ZipArchive(writer.BaseStream, ZipArchiveMode.Create, true)

        for name, content in members do
            let entry = archive.CreateEntry name
            entry.LastWriteTime <- DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero)
            use stream = entry.Open()
            stream.Write(content, 0, content.Length))

let mainXml (lateral: string) (dataType: string) (record3: string) =
    let axis name kind code step =
        $"<{name}><AxisType>{kind}</AxisType><DataType>{code}</DataType><Increment>{step}</Increment><Offset/></{name}>"

    let axes = axis "CX" lateral "D" "2E-0006" + axis "CY" lateral "D" "3e-6" + axis "CZ" "A" dataType "1e-9"
    utf8 $"<Other><Record1><Revision>ISO5436 – 2000</Revision><Axes>{axes}</Axes></Record1><Record3>{record3}</Record3></Other>"

let matrixDimension (s: Sample) =
    $"<MatrixDimension><SizeX>{s.Columns}</SizeX><SizeY>{s.Rows}</SizeY><SizeZ>1</SizeZ></MatrixDimension>"

let dataLink (more: string) = $"<DataLink><PointDataLink>bindata/data.bin</PointDataLink>{more}</DataLink>"

let dataList (texts: string seq) =
    "<DataList>" + String.Concat(texts |> Seq.map (fun t -> $"<Datum>{t}</Datum>")) + "</DataList>"

let x3pFloat (folder: string) dataType code marker s =
    zip
        [ "__MACOSX/" + folder + "main.xml", [| 0uy |]
          folder + "main.xml", mainXml "I" dataType (matrixDimension s + dataLink "")
          folder + "bindata/data.bin", pack code (valuesWith marker s) ]

let x3pInteger dataType code s =
    let bits =
        s.Heights
        |> Array.chunkBySize 8
        |> Array.map (Array.mapi (fun bit z -> if z.IsSome then 1uy <<< bit else 0uy) >> Array.sum)

    zip
        [ "main.xml", mainXml "I" dataType (matrixDimension s + dataLink "<ValidPointsLink>v.bin</ValidPointsLink>")
          "bindata/data.bin", pack code (valuesWith 0.0 s)
          "v.bin", bits ]

let x3pAbsolute s =
    let points = valuesWith nan s |> Seq.mapi (fun k z -> [ float (k % s.Columns); float (k / s.Columns); z ])

    zip
        [ "main.xml", mainXml "A" "D" (matrixDimension s + dataLink "")
          "bindata/data.bin", pack "f8" (Seq.concat points) ]

let x3pCloud s =
    let points = textsWith "" s |> Array.mapi (fun k z -> $"{k % s.Columns};{k / s.Columns};{z}") |> Array.rev
    zip [ "main.xml", mainXml "A" "D" ($"<ListDimension>{points.Length}</ListDimension>" + dataList points) ]

let sdfBinary (version: string) (dataType: byte) code marker s =
    Array.concat
        [ utf8 (("b" + version).PadRight(42, '0'))
          pack (if version = "ISO-2.0" then "i4" else "u2") [ float s.Columns; float s.Rows ]
          pack "f8" [ 2e-6; 3e-6; 1e-9; -1.0 ]
          [| 0uy; dataType; 0uy |]
          pack code (valuesWith marker s) ]

let sdfText (version: string) s =
    let rows = textsWith "BAD" s |> Array.chunkBySize 5 |> Array.map (String.concat " ") |> String.concat "\r\n"

    utf8
        $"a{version}\nZSCALE = 1,0E-9\n\n NumProfiles={s.Rows}\nnumpoints = {s.Columns}\nXscale = 2e-6\nYscale = 3e-6\n*\n{rows}\n*\n<a/>\n*"

let sur (isCompressed: bool) (inversion: int) code s =
    let header = Array.zeroCreate<byte> 512
    let put (offset: int) (bytes: byte[]) = bytes.CopyTo(header, offset)

    let rows =
        s.Heights |> Array.map (Option.map (fun z -> if inversion > 0 then -z else z)) |> Array.chunkBySize s.Columns

    let stored =
        if inversion = 2 then Array.map Array.rev rows
        elif inversion = 3 then Array.rev rows
        else rows

    let points = pack code (valuesWith -202.0 { s with Heights = Array.concat stored })
    put 0 (utf8 (if isCompressed then "DSCOMPRESSED" else "DIGITAL SURF"))
    put 14 (pack "i2" [ 1.0; 1.0; 2.0 ])
    put 86 (pack "i2" [ 1.0 ])
    put 98 (pack "i2" [ (if code = "i2" then 16.0 else 32.0) ])
    put 100 (pack "i4" [ -200.0; 200.0; float s.Columns; float s.Rows; float s.Heights.Length ])
    put 120 (pack "f4" [ 2.0; 3000.0; 1000.0 ])
    put 180 (Encoding.Latin1.GetBytes("µm".PadRight 16 + "nm".PadRight(16, '\000') + "pm"))
    put 290 (pack "i2" [ float inversion ])
    put 334 (pack "u2" [ 3.0; 2.0 ])

    let deflate (bytes: byte[]) =
        binary (fun writer ->
            use zlib = new ZLibStream(writer.BaseStream, CompressionMode.Compress, true)
            zlib.Write(bytes, 0, bytes.Length))

    let parts = [ points[..6]; points[7..] ]
    let sizes = parts |> List.collect (fun part -> [ float part.Length; float (deflate part).Length ])

    Array.concat (
        [ header; utf8 "abcde" ]
        @ (if isCompressed then pack "i4" (2.0 :: sizes) :: List.map deflate parts else [ points ])
    )

let npy (version: byte) (descr: string) (isFortran: bool) marker s =
    let header = utf8 $"{{'descr': '{descr}', 'fortran_order': {isFortran}, 'shape': ({s.Rows}, {s.Columns}), }}\n"
    let rows = valuesWith marker s |> Array.chunkBySize s.Columns
    let bytesOf value = pack descr[1..] [ value ] |> (if descr[0] = '>' then Array.rev else id)

    Array.concat
        [ Array.append [| 0x93uy |] (utf8 "NUMPY")
          [| version; 0uy |]
          pack (if version = 1uy then "u2" else "i4") [ float header.Length ]
          header
          (if isFortran then Array.transpose rows else rows) |> Array.concat |> Array.collect bytesOf ]

let matrixLines (delimiter: string) marker s =
    textsWith marker s |> Array.chunkBySize s.Columns |> Array.map (String.concat delimiter) |> String.concat "\n"

let gwyddion (keys: string list) (encoding: Encoding) s =
    let header =
        $"# {keys[0]}: Z\n# {keys[1]}: {2 * s.Columns},00 µm\n# {keys[2]}: {3000 * s.Rows} nm\n# {keys[3]}: nm\n"

    Array.append (encoding.GetPreamble()) (encoding.GetBytes(header + matrixLines "\t" "nan" s))

let withAxes s =
    let rows = (matrixLines "," "" s).Split '\n' |> Array.mapi (fun j row -> $"{3 * j},{row}")
    utf8 (String.Concat [ for i in 0 .. s.Columns - 1 -> $",{2 * i}" ] + "\n" + String.concat "\n" rows)

/// A list in µm and nm, off the origin. A marker of None leaves the line out.
let xyz (header: string) (delimiter: string) (mark: char) (marker: string option) (order: int * int -> int * int) s =
    let coordinate (value: int) =
        (float value - 7.25).ToString("F2", CultureInfo.InvariantCulture).Replace('.', mark)

    [ for k in 0 .. s.Heights.Length - 1 do
          for z in s.Heights[k] |> Option.map string |> Option.orElse marker |> Option.toList do
              let i, j = k % s.Columns, k / s.Columns
              order (i, j), String.concat delimiter [ coordinate (2 * i); coordinate (3 * j); z ] ]
    |> List.sortBy fst
    |> List.map snd
    |> String.concat "\r"
    |> fun lines -> utf8 (header + lines)

let stated = SurfaceFileOptions()
let coordinates = SurfaceFileOptions(HeightUnit = LengthUnit.Nanometer, LateralUnit = LengthUnit.Micrometer)

let bare =
    SurfaceFileOptions(
        HeightUnit = LengthUnit.Nanometer,
        SpacingX = Length.FromMicrometers 2.0,
        SpacingY = Length.FromMicrometers 3.0,
        MissingValue = -9999.0
    )

/// Formats that know their own length, so that a file cut short can always be told.
let framed: (string * (SurfaceFileOptions * (Sample -> byte[]))) list =
    [ "x3p float64", (stated, x3pFloat "" "D" "f8" nan)
      "x3p float32 in a folder", (stated, x3pFloat "scan/" "F" "f4" infinity)
      "x3p int16", (stated, x3pInteger "I" "i2")
      "x3p int32", (stated, x3pInteger "L" "i4")
      "x3p text", (stated, fun s -> zip [ "main.xml", mainXml "I" "D" (matrixDimension s + dataList (textsWith "" s)) ])
      "x3p absolute axes", (stated, x3pAbsolute)
      "x3p cloud", (stated, x3pCloud)
      "sdf 1.0 int16", (stated, sdfBinary "ISO-1.0" 5uy "i2" -32768.0)
      "sdf 1.0 int32", (stated, sdfBinary "ISO-1.0" 6uy "i4" -2147483648.0)
      "sdf 1.0 float64", (stated, sdfBinary "ISO-1.0" 7uy "f8" Double.MinValue)
      "sdf 2.0 int8", (stated, sdfBinary "ISO-2.0" 4uy "i1" -128.0)
      "sdf 2.0 float32", (stated, sdfBinary "ISO-2.0" 3uy "f4" (float Single.MinValue))
      "sdf 2.0 NaN", (stated, sdfBinary "ISO-2.0" 7uy "f8" nan)
      "bcr int16", (stated, sdfBinary "BCR-1.0" 5uy "i2" 32767.0)
      "sur int16", (stated, sur false 0 "i2")
      "sur inverted", (stated, sur false 1 "i4")
      "sur mirrored in x", (stated, sur false 2 "i4")
      "sur mirrored in y", (stated, sur false 3 "i2")
      "npy 1", (bare, npy 1uy "<f8" false nan)
      "npy 2 big-endian", (bare, npy 2uy ">f4" true nan)
      "npy integers", (bare, npy 3uy "<i2" true -9999.0) ]

let formats =
    framed
    @ [ "sur compressed", (stated, sur true 0 "i4")
        "sdf text", (stated, sdfText "ISO-2.0")
        "bcr text", (stated, sdfText "BCR-1.0")
        "gwyddion", (stated, gwyddion [ "Channel"; "Width"; "Height"; "Value units" ] Encoding.UTF8)
        "gwyddion in German", (stated, gwyddion [ "Kanal"; "Breite"; "Höhe"; "Einheiten" ] Encoding.Latin1)
        "gwyddion in Polish", (stated, gwyddion [ "Kanał"; "Szerokość"; "Wysokość"; "Jednostki" ] Encoding.Unicode)
        "matrix with empty cells", (bare, matrixLines ";" "" >> utf8)
        "matrix with a marker", (bare, matrixLines "  " "-9999" >> utf8)
        "matrix with axes",
        (SurfaceFileOptions(
            HeightUnit = LengthUnit.Nanometer,
            LateralUnit = LengthUnit.Micrometer,
            Layout = SurfaceLayout.MatrixWithAxes
         ),
         withAxes)
        "xyz, x fastest", (coordinates, xyz "" " " '.' (Some "NaN") (fun (i, j) -> j, i))
        "xyz, y fastest and falling", (coordinates, xyz "" "," '.' (Some "Bad") (fun (i, j) -> i, -j))
        "xyz without some lines", (coordinates, xyz "" " " ',' None (fun (i, j) -> j, i))
        "xyz with a header", (stated, xyz "Scan 7\n\nX [µm];Y [µm];Z [nm]\n" ";" ',' (Some "") id) ]
    |> Map.ofList

type Formats() =
    static member All = TheoryData<string>(formats.Keys)
    static member Framed = TheoryData<string>(List.map fst framed)

let read (options: SurfaceFileOptions) (bytes: byte[]) = SurfaceFile.Read(new MemoryStream(bytes), options)

/// Checks a law on seeded inputs, as [<Law>] does for a test without parameters.
let holds (count: int) generator (law: 'T -> unit) =
    let seed: FsCheck.Replay = { Rnd = FsCheck.Rnd(20261220UL, 1001UL); Size = None }

    FsCheck.Check.One(
        FsCheck.Config.QuickThrowOnFailure.WithMaxTest(count).WithReplay(Some seed).WithQuietOnSuccess(true),
        forAll generator law
    )

[<Theory; MemberData("All", MemberType = typeof<Formats>)>]
let ``what is written is read back`` (format: string) =
    let options, write = formats[format]

    holds 20 sample (fun s ->
        let surface = read options (write s)
        Assert.Equal((s.Columns, s.Rows), (surface.Columns, surface.Rows))
        assertClose 1e-12 2.0 surface.SpacingX.Micrometers
        assertClose 1e-12 3.0 surface.SpacingY.Value.Micrometers

        for expected, actual in Array.zip (valuesWith nan s) (surface.HeightsInMillimeters.ToArray()) do
            Assert.Equal(expected, 1e6 * actual, 9))

[<Fact>]
let ``an X3P profile is read back`` () =
    let heights = [| 3.0; -1.0; 4.0; 1.5 |]
    let dimension = "<MatrixDimension><SizeX>4</SizeX><SizeY>1</SizeY><SizeZ>1</SizeZ></MatrixDimension>"

    let xml =
        Encoding.UTF8
            .GetString(mainXml "I" "D" (dimension + dataLink ""))
            .Replace("<Axes>", "<FeatureType>PRF</FeatureType><Axes>")

    let profile = read stated (zip [ "main.xml", utf8 xml; "bindata/data.bin", pack "f8" heights ])
    Assert.True profile.IsProfile
    assertClose 1e-12 2.0 profile.SpacingX.Micrometers

    Array.iter2
        (fun expected actual -> assertClose 1e-12 expected (1e6 * actual))
        heights
        (profile.HeightsInMillimeters.ToArray())

[<Theory; MemberData("Framed", MemberType = typeof<Formats>)>]
let ``a file that is cut short is refused`` (format: string) =
    let options, write = formats[format]

    holds 20 (Gen.zip sample (uniform 0.0 0.999)) (fun (s, share) ->
        let bytes = write s

        Assert.Throws<DataFileException>(fun () -> read options bytes[.. int (share * float bytes.Length) - 1] |> ignore)
        |> ignore)

let mutations =
    let value =
        Gen.oneof
            [ Gen.choose (0, 255) |> Gen.map byte
              Gen.elements (utf8 "\000\n\t ,.;-e9\"#*=:" |> Array.append [| 255uy |]) ]

    Gen.choose (1, 4)
    |> Gen.bind (fun count -> Gen.listOfLength count (Gen.zip3 (Gen.choose (0, 9)) (uniform 0.0 0.999) value))

let mutate (bytes: byte[]) (kind: int, place: float, value: byte) =
    // Squaring favours the start of a file, where its header is.
    let at = int ((if kind % 2 = 0 then place * place else place) * float bytes.Length)

    match kind with
    | _ when bytes.Length = 0 -> bytes
    | 0 -> Array.removeAt at bytes
    | 1 -> Array.take at bytes
    | 2
    | 3 -> Array.insertAt at value bytes
    | _ -> Array.updateAt at value bytes

let givesSurfaceOrOurError (options: SurfaceFileOptions) (bytes: byte[]) =
    try
        let texture = Rollwerk.TextureProblem(Topography = read options bytes).Solve()
        Assert.True(Double.IsFinite texture.Sq.Millimeters)
    with :? DataFileException as fault ->
        Assert.NotEmpty fault.Reason

[<Theory; MemberData("All", MemberType = typeof<Formats>)>]
let ``a mutated file gives a surface or our own error`` (format: string) =
    let options, write = formats[format]
    holds 100 (Gen.zip sample mutations) (fun (s, changes) -> givesSurfaceOrOurError options (List.fold mutate (write s) changes))

// A change of packed bytes seldom gets past the CRC, so the XML is also changed before it is packed.
[<Fact>]
let ``a mutated main.xml gives a surface or our own error`` () =
    holds 400 (Gen.zip sample mutations) (fun (s, changes) ->
        for record3 in [ dataLink ""; dataList (textsWith "" s) ] do
            let xml = List.fold mutate (mainXml "I" "D" (matrixDimension s + record3)) changes
            givesSurfaceOrOurError stated (zip [ "main.xml", xml; "bindata/data.bin", pack "f8" (valuesWith nan s) ]))
