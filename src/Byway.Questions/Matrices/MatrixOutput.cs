using System.Buffers.Binary;
using System.Text;
using Byway.Matrices;
using CommunityToolkit.HighPerformance;
using CommunityToolkit.HighPerformance.Buffers;

namespace Byway.Questions;

/// <summary>
/// Streams distances to a file. Each row is spelt by the thread that found it, since spelling costs as much as finding.
/// </summary>
internal static class MatrixOutput
{
    private delegate void RowSpeller(ArrayPoolBufferWriter<byte> bytes, int row, ReadOnlySpan<long> ticks);

    /// <summary>
    /// One network is a matrix with ids down its side and along its top. A batch has a line for each pair.
    /// </summary>
    public static void WriteCsv(Stream stream, DistanceRows[] answers)
    {
        if (answers is [var only])
        {
            WriteSquare(stream, only);
            return;
        }
        Cell[] header = ["network", "source", "target", "distance"];
        CsvOutput.WriteRows(stream, [header]);
        foreach (var answer in answers)
            WritePairs(stream, answer);
    }

    /// <summary>Refuses a batch that one <c>.npy</c> file cannot hold, before it is solved.</summary>
    public static void CheckShapes(AllPairsQuery[] queries)
    {
        if (queries.DistinctBy(query => (query.Sources.Length, query.Targets.Length)).Count() > 1)
        {
            throw new Refusal(
                "A .npy file holds matrices of one shape, and these networks differ in size. Write .csv or .json."
            );
        }
    }

    /// <summary>
    /// NumPy's format 1.0, of little-endian doubles. A batch, whose matrices have one shape, gets a third dimension.
    /// </summary>
    public static void WriteNpy(Stream stream, DistanceRows[] answers)
    {
        // The header is padded with spaces so that the data start on a multiple of 64 bytes.
        const int PreambleBytes = 10;
        const int HeaderBytes = 128 - PreambleBytes;
        string depth = answers.Length > 1 ? $"{answers.Length}, " : "";
        string shape = $"{depth}{answers[0].Sources.Length}, {answers[0].Targets.Length}";
        string header = $"{{'descr': '<f8', 'fortran_order': False, 'shape': ({shape}), }}";
        stream.Write([0x93, .. "NUMPY"u8, 1, 0, HeaderBytes, 0]);
        stream.Write(Encoding.ASCII.GetBytes(header.PadRight(HeaderBytes - 1) + "\n"));
        foreach (var answer in answers)
            WriteDoubles(stream, answer);
    }

    private static void WriteSquare(Stream stream, DistanceRows answer)
    {
        var network = answer.Subject.Network;
        Cell[] header = ["source", .. answer.Targets.Select(node => (Cell)network.NodeId(node))];
        CsvOutput.WriteRows(stream, [header]);
        WriteRows(stream, answer, (bytes, row, ticks) =>
        {
            CsvOutput.Append(bytes, network.NodeId(answer.Sources[row]), endsRow: ticks.IsEmpty);
            for (int column = 0; column < ticks.Length; column++)
                CsvOutput.Append(bytes, answer.Scale.ToLength(ticks[column]), endsRow: column == ticks.Length - 1);
        });
    }

    private static void WritePairs(Stream stream, DistanceRows answer)
    {
        var network = answer.Subject.Network;
        byte[][] targets = Array.ConvertAll(answer.Targets, node => CsvOutput.Field(network.NodeId(node)));
        WriteRows(stream, answer, (bytes, row, ticks) =>
        {
            byte[] source = CsvOutput.Field(network.NodeId(answer.Sources[row]));
            byte[] start = [.. CsvOutput.Field(network.Name), .. source];
            for (int column = 0; column < ticks.Length; column++)
            {
                bytes.Write<byte>(start.AsSpan());
                bytes.Write<byte>(targets[column].AsSpan());
                CsvOutput.Append(bytes, answer.Scale.ToLength(ticks[column]), endsRow: true);
            }
        });
    }

    private static void WriteDoubles(Stream stream, DistanceRows answer)
    {
        WriteRows(stream, answer, (bytes, _, ticks) =>
        {
            var cells = bytes.GetSpan(ticks.Length * sizeof(double));
            for (int column = 0; column < ticks.Length; column++)
            {
                double distance = answer.Scale.ToLength(ticks[column]).ToDouble();
                BinaryPrimitives.WriteDoubleLittleEndian(cells[(column * sizeof(double))..], distance);
            }
            bytes.Advance(ticks.Length * sizeof(double));
        });
    }

    private static void WriteRows(Stream stream, DistanceRows answer, RowSpeller spell)
    {
        ArrayPoolBufferWriter<byte> Spelt(int row, ReadOnlySpan<long> ticks)
        {
            var bytes = new ArrayPoolBufferWriter<byte>(ticks.Length * sizeof(double));
            spell(bytes, row, ticks);
            return bytes;
        }

        foreach (var bytes in answer.Read(Spelt))
        {
            using (bytes)
                stream.Write(bytes.WrittenSpan);
        }
    }
}
