using System.IO.Compression;
using System.Text;
using Rollwerk.Documents;

namespace Rollwerk.Golden.Surfaces;

public class SurfaceLimitTests
{
    private const string Link = "<DataLink><PointDataLink>data.bin</PointDataLink></DataLink>";

    [Theory]
    [InlineData(100_000, Link, 32, "more than the limit")]
    [InlineData(8192, Link, 32, "needs 536870912 bytes")]
    [InlineData(8192, "<DataList><Datum>1</Datum></DataList>", 0, "cut short")]
    [InlineData(2, Link, 20_000_000, "the header describes 32")]
    [InlineData(2, "<DataLink><PointDataLink>../data.bin</PointDataLink></DataLink>", 32, "not followed")]
    [InlineData(2, "<DataLink><PointDataLink>/data.bin</PointDataLink></DataLink>", 32, "not followed")]
    public void RefusesAnX3pFileBeforeTakingMemory(int side, string data, int bytes, string cause) =>
        AssertRefusedCheaply(X3p(Xml(side, data), bytes), cause);

    [Fact]
    public void FollowsNoEntity() => AssertRefusedCheaply(X3p("<!DOCTYPE r [<!ENTITY e \"2\">]>" + Xml(2, Link), 32), "entities");

    [Theory]
    [InlineData("# Value units: m\n")]
    [InlineData("aISO-1.0\nNumPoints = 4\nNumProfiles = 500001\n*\n")]
    public void RefusesALargeTextThatIsCutShortWithoutReadingIt(string header) =>
        AssertRefusedCheaply(Encoding.ASCII.GetBytes(header + string.Concat(Enumerable.Repeat("1 2 3 4\n", 500_000)) + "1 2"), "cut short");

    [Theory]
    [InlineData("1.234 2.345 3.456 4.567\n", "utf-8")]
    [InlineData("1 200,5;-2;3e-3;4\r\n", "utf-16")]
    public void RefusesALargeTextForItsCountWithoutReadingIt(string row, string encoding)
    {
        using var file = new MemoryStream(Encoding.GetEncoding(encoding).GetBytes(string.Concat(Enumerable.Repeat(row, 200_000))));
        Assert.Contains("about 8e5 numbers", Assert.Throws<DataFileException>(() => NumberGrid.Read(file, 780_000)).Message);
        NumberCensus.RefuseTooMany(file, row.Contains(';') ? ';' : Cells.Blank, 800_000);
    }

    [Fact]
    public void RefusesABloatedHeader() => AssertRefusedCheaply(X3p(Xml(2, Link + $"<!--{new string(' ', 20_000_000)}-->"), 32), "limit of 4 MiB");

    [Theory]
    [InlineData("aISO-1.0\nNumPoints = 8192\nNumProfiles = 8192\n*\n1 2 3\n*\n", "cut short")]
    [InlineData("aISO-1.0\nNumPoints = 2\nNumProfiles = 2\n*\n1 2 3 4 5\n*\n", "more than the 4")]
    [InlineData("aISO-1.0\nNumPoints = 2\nNumProfiles = 2\n*\n1 2 3 4", "cut short")]
    [InlineData("aISO-1.0\nCompression = 1\n*\n", "compressed")]
    [InlineData("\u0093NUMPY\u0001\0\u003F\0{'descr': '<f8', 'fortran_order': False, 'shape': (8192, 8192)}", "needs 536870912 bytes")]
    [InlineData("\u0093NUMPY\u0001\0\u0038\0{'descr': '|O', 'fortran_order': False, 'shape': (2, 2)}", "no objects")]
    [InlineData("\u0089PNG\r\n\u001A\n\0\0\0\rIHDR", "not a text file")]
    public void RefusesOtherFilesBeforeTakingMemory(string content, string cause) => AssertRefusedCheaply(Encoding.Latin1.GetBytes(content), cause);

    [Theory]
    [InlineData("1e-6", "<MD5ChecksumPointData>70bc8f4b72a86921468bf8e8441dce51</MD5ChecksumPointData>", null)]
    [InlineData("1e-6", "<MD5ChecksumPointData>00000000000000000000000000000000</MD5ChecksumPointData>", "stale")]
    [InlineData("1.5", "", "Check its units")]
    public void WarnsOfWhatIsDoubtful(string spacing, string checksum, string? doubt)
    {
        string xml = Xml(2, Link.Replace("</DataLink>", checksum + "</DataLink>")).Replace("1e-6", spacing);
        var warnings = SurfaceFile.Read(new MemoryStream(X3p(xml, 32))).Evidence.Warnings;
        Assert.Equal(doubt is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains(doubt!, warning.Message));
    }

    private static void AssertRefusedCheaply(byte[] file, string cause)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains(cause, Assert.Throws<DataFileException>(() => SurfaceFile.Read(new MemoryStream(file))).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2_000_000);
    }

    private static string Xml(int side, string data) => $"""
        <r><Record1><Axes>
          <CX><AxisType>I</AxisType><Increment>1e-6</Increment></CX>
          <CY><AxisType>I</AxisType><Increment>1e-6</Increment></CY>
          <CZ><AxisType>A</AxisType><DataType>D</DataType></CZ>
        </Axes></Record1>
        <Record3><MatrixDimension><SizeX>{side}</SizeX><SizeY>{side}</SizeY></MatrixDimension>{data}</Record3></r>
        """;

    private static byte[] X3p(string xml, int zeros)
    {
        using var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in new[] { ("main.xml", Encoding.UTF8.GetBytes(xml)), ("data.bin", new byte[zeros]) })
            {
                using var member = archive.CreateEntry(name).Open();
                member.Write(content);
            }
        }

        return file.ToArray();
    }
}
