using System.Buffers.Binary;
using System.Text;
using Byway.Matrices;
using CommunityToolkit.HighPerformance.Buffers;

namespace Byway.Questions;

/// <summary>
/// Streams distances to a file. Each row is spelt by the thread that found it, since spelling costs as much as finding.
/// </summary>
internal static class MatrixOutput
{
    private const int UsualFieldBytes = 8;

    private delegate void RowSpeller(CsvOutput csv, int row, ReadOnlySpan<long> ticks);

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
        var scale = answer.Scale;
        Cell[] header = ["source", .. answer.Targets.Select(node => (Cell)network.NodeId(node))];
        CsvOutput.WriteRows(stream, [header]);
        WriteRows(stream, answer, (csv, row, ticks) =>
        {
            csv.Add(network.NodeId(answer.Sources[row]));
            foreach (long distance in ticks)
                csv.Add(scale.ToLength(distance));
            csv.EndRow();
        });
    }

    private static void WritePairs(Stream stream, DistanceRows answer)
    {
        var network = answer.Subject.Network;
        var scale = answer.Scale;
        byte[] name = CsvOutput.Spelt(network.Name);
        byte[][] targets = Array.ConvertAll(answer.Targets, node => CsvOutput.Spelt(network.NodeId(node)));
        WriteRows(stream, answer, (csv, row, ticks) =>
        {
            byte[] source = CsvOutput.Spelt(network.NodeId(answer.Sources[row]));
            for (int column = 0; column < ticks.Length; column++)
            {
                csv.AddSpelt(name);
                csv.AddSpelt(source);
                csv.AddSpelt(targets[column]);
                csv.Add(scale.ToLength(ticks[column]));
                csv.EndRow();
            }
        });
    }

    private static void WriteDoubles(Stream stream, DistanceRows answer)
    {
        var scale = answer.Scale;
        MemoryOwner<byte> Converted(int row, ReadOnlySpan<long> ticks)
        {
            var bytes = MemoryOwner<byte>.Allocate(ticks.Length * sizeof(double));
            var cells = bytes.Span;
            for (int column = 0; column < ticks.Length; column++)
            {
                double distance = scale.ToLength(ticks[column]).ToDouble();
                BinaryPrimitives.WriteDoubleLittleEndian(cells[(column * sizeof(double))..], distance);
            }
            return bytes;
        }

        foreach (var bytes in answer.Read(Converted))
        {
            using (bytes)
                stream.Write(bytes.Span);
        }
    }

    private static void WriteRows(Stream stream, DistanceRows answer, RowSpeller spell)
    {
        CsvOutput Spelt(int row, ReadOnlySpan<long> ticks)
        {
            var csv = new CsvOutput(ticks.Length * UsualFieldBytes);
            spell(csv, row, ticks);
            return csv;
        }

        foreach (var csv in answer.Read(Spelt))
        {
            using (csv)
                csv.SendTo(stream);
        }
    }
}
