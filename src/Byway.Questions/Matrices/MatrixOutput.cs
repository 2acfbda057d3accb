using System.Buffers.Binary;
using System.Text;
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
            CsvOutput.WriteRows(
                stream,
                [
                    ["source", .. only.Targets.Select(node => (Cell)only.Subject.Network.NodeId(node))],
                ]
            );
            WriteRows(stream, only, (bytes, row, ticks) =>
            {
                CsvOutput.Append(bytes, only.Subject.Network.NodeId(only.Sources[row]), endsRow: ticks.IsEmpty);
                for (int column = 0; column < ticks.Length; column++)
                    CsvOutput.Append(bytes, only.Scale.ToLength(ticks[column]), endsRow: column == ticks.Length - 1);
            });
            return;
        }
        CsvOutput.WriteRows(
            stream,
            [
                ["network", "source", "target", "distance"],
            ]
        );
        foreach (var answer in answers)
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
        const int PreambleBytes = 10,
            HeaderBytes = 128 - PreambleBytes;
        string shape =
            $"{(answers.Length > 1 ? $"{answers.Length}, " : "")}{answers[0].Sources.Length}, {answers[0].Targets.Length}";
        stream.Write([0x93, .. "NUMPY"u8, 1, 0, HeaderBytes, 0]);
        stream.Write(
            Encoding.ASCII.GetBytes(
                $"{{'descr': '<f8', 'fortran_order': False, 'shape': ({shape}), }}".PadRight(HeaderBytes - 1) + "\n"
            )
        );
        foreach (var answer in answers)
        {
            WriteRows(stream, answer, (bytes, _, ticks) =>
            {
                var cells = bytes.GetSpan(ticks.Length * sizeof(double));
                for (int column = 0; column < ticks.Length; column++)
                {
                    BinaryPrimitives.WriteDoubleLittleEndian(
                        cells[(column * sizeof(double))..],
                        answer.Scale.ToLength(ticks[column]).ToDouble()
                    );
                }

                bytes.Advance(ticks.Length * sizeof(double));
            });
        }
    }

    private static void WriteRows(Stream stream, DistanceRows answer, RowSpeller spell)
    {
        foreach (
            var bytes in answer.Read(
                (row, ticks) =>
                {
                    var bytes = new ArrayPoolBufferWriter<byte>(ticks.Length * sizeof(double));
                    spell(bytes, row, ticks);
                    return bytes;
                }
            )
        )
        {
            using (bytes)
                stream.Write(bytes.WrittenSpan);
        }
    }
}
