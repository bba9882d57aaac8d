namespace Rollwerk.Documents;

/// <summary>Refuses a large text for the count of its numbers, which no header states, without reading all of it.</summary>
internal static class NumberCensus
{
    private const int Places = 256;
    private const int BytesAtAPlace = 1 << 14;

    // An estimate this far past the limit is beyond doubt. A file that is closer is read until it passes the limit.
    private const double Margin = 1.01;

    public static void RefuseTooMany(Stream stream, char delimiter, int maxValues)
    {
        // A number takes two bytes at least.
        if (stream.Length <= Math.Max(2L * maxValues, Places * BytesAtAPlace))
        {
            return;
        }

        byte[] sample = new byte[BytesAtAPlace];
        long found = 0;
        for (int place = 0; place < Places; place++)
        {
            stream.Position = place * (stream.Length - BytesAtAPlace) / (Places - 1);
            stream.ReadExactly(sample);
            found += NumbersEndingIn(sample, delimiter);
        }

        double estimate = (double)found / (Places * BytesAtAPlace) * stream.Length;
        if (estimate > Margin * maxValues)
        {
            throw new DataFileException($"the file has about {Readable.Number(estimate, 3)} numbers, more than the limit of {maxValues}");
        }
    }

    /// <summary>Counts the cells that have a digit. The zero bytes of UTF-16 make no difference.</summary>
    private static int NumbersEndingIn(byte[] sample, char delimiter)
    {
        var (count, hasDigit) = (0, false);
        foreach (byte sign in sample)
        {
            bool endsCell = sign == delimiter || sign is (byte)'\n' or (byte)'\r' or (byte)'\t';
            count += endsCell && hasDigit ? 1 : 0;
            hasDigit = !endsCell && (hasDigit || sign is >= (byte)'0' and <= (byte)'9');
        }

        return count;
    }
}
