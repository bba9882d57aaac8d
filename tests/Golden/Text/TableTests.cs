using System.Text;
using Rollwerk.Documents;

namespace Rollwerk.Golden.Text;

public class TableTests
{
    [Theory]
    [InlineData("x [mm],force [N]\n0.5,1200\n1.25,-3\n")]
    [InlineData("Force log, rig 2\n\nX (µm);FORCE/kN;\n;;\n500;1,200\n\n1250;-0,003\n")]
    [InlineData("sep=;\n\"Force, N\";note;x in mm\n1.200,0;\"a;b\";0,5\n\u22123;;1,25\n")]
    [InlineData("x\tforce\n[m]\t[N]\n0,0005\t1\u00A0200\n0,00125\t-3\n")]
    [InlineData("# force against x\n# x [mm]   force [N]\n  0.5   1200\n# pause\n  1.25  -3\n")]
    [InlineData("x,force\n0.5 mm,1.2 kN\n1250 um,-3 N\n")]
    [InlineData("x [mm],force [N]\n\"0,5\",1200\n\"1,25\",-3\n")]
    [InlineData("note,\"x\n[mm]\",force [N]\n\"a \"\"b\"\"\nc\",0.5,1200\n6\" pipe,1.25,-3\n")]
    [InlineData("```csv\nx [mm],force [N]\n0.5,1200\n1.25,-3\n```\n")]
    [InlineData("| x [mm] | force [N] |\n|:---|---:|\n| 0.5 | 1200 |\n| 1.25 | -3 |\n")]
    public void ReadsTheSameNumbersFromEveryLayout(string text)
    {
        var table = Table.Read(text, "x", "force");
        Assert.Equal([0.5, 1.25], table.Numbers("x", "mm"));
        Assert.Equal([1200, -3], table.Numbers("force", "N"));
    }

    [Fact]
    public void DashesBelowTheHeaderAreTheUnitsOfPureNumbers() => Assert.Equal([2], Table.Read("i,j\n-,-\n1,2\n", "i", "j").Numbers("j", ""));

    [Fact]
    public void TakesCommasInASingleColumnAsDecimalMarks() =>
        Assert.Equal([1.5, 2.125], Table.Read("x [mm]\n1,5\n2,125\n", "x").Numbers("x", "mm"));

    [Theory]
    [InlineData("x [mm]\tforce [N]\n1\t2\n---\t---\n", 3, "---")]
    [InlineData("step,x [mm],force [N]\na,1,2\nb,3,4\nTotal:,4,6\n", 4, "is a total")]
    [InlineData("x [mm]\tforce [N]\n1\t1,200\n", 2, "1.2 or 1200")]
    [InlineData("x [mm];force [N]\n0,5;950\n1,5;1.200\n", 3, "1.2 or 1200")]
    [InlineData("x [mm],force [N]\n0,5,1,5\n", 2, "semicolons")]
    [InlineData("x [mm],force\n1,2\n", 1, "has no unit")]
    [InlineData("x [mm],force [kg]\n1,2\n", 1, "a force is needed")]
    [InlineData("x [mm],force [N]\n1,2\n\n3,\n", 4, "force is empty")]
    [InlineData("x [mm],force [N]\n1,2\n3,abc\n", 3, "abc")]
    [InlineData("x [mm],load [N]\n1,2\n", 1, "force is missing")]
    [InlineData("note,x [mm],force [N]\n\"a\nb\",1,2\n\"c,1,2\n", 4, "not closed")]
    public void RefusesWithLineAndCause(string text, int line, string cause)
    {
        var fault = Assert.Throws<DataFileException>(() => Table.Read(text, "x", "force").Numbers("force", "N"));
        Assert.Contains(cause, fault.Reason);
        Assert.Equal(line, fault.Line);
    }

    [Theory]
    [InlineData("a\nRä", 0xFC, "")]
    [InlineData("a\nРолик", 0xFF, "")]
    [InlineData("a\nRolle – Bahn", 0xFF, "")]
    [InlineData("N/mm²\nFl", 0xC3, "che")]
    [InlineData("a\nFl", 0xC3, "che\nN/mm²")]
    [InlineData("\uFEFFa\nFl", 0xC3, "che")]
    [InlineData("a\nPr", 0x81, "fung")]
    public void RefusesAStrayByteOnItsLine(string before, byte stray, string after) => Assert.Equal(
        2,
        Assert.Throws<DataFileException>(() => TextDecoder.Decode([.. Encoding.UTF8.GetBytes(before), stray, .. Encoding.UTF8.GetBytes(after)])).Line);

    [Fact]
    public void RefusesAnotherCodePage() => Assert.Contains(
        "neither UTF-8 nor Windows-1252",
        Assert.Throws<DataFileException>(() => TextDecoder.Decode(CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes("Ролик"))).Reason);

    [Fact]
    public void TakesAChanceRunOfUtf8AsWindows1252() =>
        Assert.Equal("„groß“\n", TextDecoder.Decode([0x84, .. "gro"u8, 0xDF, 0x93]));

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    [InlineData("\r\r\n")]
    public void DecodesEveryEncodingAndLineEnd(string lineEnd)
    {
        // Long enough for line ends to fall on the borders of the reader's buffer.
        string text = string.Concat(Enumerable.Repeat("a = \"5 µm²\" – 3°\n\nb\n", 9000));
        Encoding[] encodings =
            [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, CodePagesEncodingProvider.Instance.GetEncoding(1252)!];
        foreach (var encoding in encodings)
        {
            byte[] bytes = encoding.GetBytes(text.Replace("\n", lineEnd));
            Assert.Equal(text, TextDecoder.Decode(bytes));
            Assert.Equal(text, TextDecoder.Decode([.. encoding.GetPreamble(), .. bytes]));
        }
    }
}
