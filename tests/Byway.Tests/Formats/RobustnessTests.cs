using Byway.Formats;

namespace Byway.Tests;

public class RobustnessTests
{
    private const string Xz =
        "/Td6WFoAAATm1rRGAgAhAQwAAACPmEGcAQALYSBiIDEKYiBjIDIKAHzKeKuqc1w2AAEkDKYY2NgftvN9AQAAAAAEWVo=";
    private const string Bzip2 = "QlpoMTFBWSZTWXbkb0cAAARZAAAQQAAwADgAIAAxDAEPU0epJy40geLuSKcKEg7cjejg";
    private const string Zstd = "KLUv/QRYYQAAYSBiIDEKYiBjIDIKoNjibg==";

    [Theory]
    [MemberData(nameof(Samples.Names), MemberType = typeof(Samples))]
    public void A_damaged_file_gives_a_network_or_a_message(string sample)
    {
        byte[] whole = Samples.ByName[sample].Encoded();
        string format = Networks.Read(whole).Format;
        for (int seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            Survive(
                Mutated(whole, random),
                new()
                {
                    Format = random.Next(3) == 0 ? format : null,
                    Directed = random.GetItems((bool?[])[null, null, true, false], 1)[0],
                },
                seed
            );
        }
    }

    [Theory]
    [InlineData(Xz)]
    [InlineData(Bzip2)]
    [InlineData(Zstd)]
    public void A_damaged_archive_gives_its_network_or_a_message(string packed)
    {
        byte[] whole = Convert.FromBase64String(packed);
        Assert.Equal("a>b 1; b>c 2; a>b 1; b>c 2", Networks.Read([.. whole, .. whole]).Describe());
        for (int length = 10; length < whole.Length; length++)
        {
            Assert.EndsWith(
                "data is damaged or cut short.",
                Assert.Throws<NetworkFormatException>(() => Networks.Read(whole[..length])).Message
            );
        }

        for (int seed = 0; seed < 200; seed++)
            Survive(Mutated(whole, new Random(seed)), new(), seed);
    }

    [Theory]
    [InlineData("a b 1\n", "x", "", "n:2: the line is longer than the limit")]
    [InlineData("", "x", "", "n:1: the line is longer than the limit")]
    [InlineData("from,to\na,\"", "x\n", "", "n:2: the row is longer than the limit")]
    [InlineData("<graphml><graph><node id='", "x", "'/>", "n:1: one tag or value is longer than the limit")]
    [InlineData(
        "<graphml><graph><node id='a'><data key='k'>",
        "<![CDATA[xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx]]>",
        "",
        "n:1: one tag or value is longer than the limit"
    )]
    [InlineData("graph [ label \"", "x\n", "", "n:1: a quote is opened here and not closed within the limit")]
    public void Endless_text_is_refused(string start, string repeated, string end, string message) =>
        Assert.StartsWith(
            message,
            Networks.Refusal(start + string.Concat(Enumerable.Repeat(repeated, (20 << 20) / repeated.Length)) + end)
        );

    [Theory]
    [InlineData("<graphml>", "<a>", "nested deeper than the limit")]
    [InlineData("graph [", " a [", "nested deeper than the limit")]
    [InlineData("from,to\na,b", ",x", "more cells than the limit")]
    public void Deep_and_wide_files_are_refused(string start, string repeated, string message) =>
        Assert.Contains(message, Networks.Refusal(start + string.Concat(Enumerable.Repeat(repeated, 10_000))));

    [Fact]
    public void A_compression_bomb_is_refused()
    {
        byte[] comments = InputTests.Gzipped(
            string.Concat(Enumerable.Repeat($"c {new string('x', 1000)}\n", 1000)).Encoded()
        );
        byte[] bomb =
        [
            .. InputTests.Gzipped("p sp 1 0\n".Encoded()),
            .. Enumerable.Repeat(comments, 1000).SelectMany(member => member),
        ];
        Assert.Contains(
            "more than the limit of 200 times its size",
            Assert.Throws<NetworkFormatException>(() => Networks.Read(bomb)).Message
        );
    }

    [Fact]
    public void Entities_are_never_resolved()
    {
        using var folder = new TempFolder();
        string outside = new Uri(folder.Write("outside.dtd", "<!ENTITY e 'outside'>")).AbsoluteUri;
        foreach (
            string type in (string[])
                ["[<!ENTITY e 'inside'>]", $"[<!ENTITY e SYSTEM '{outside}'>]", $"SYSTEM '{outside}'"]
        )
        {
            string start = $"<?xml version='1.0'?><!DOCTYPE graphml {type}><graphml><graph edgedefault='directed'>";
            Assert.Contains(
                "undeclared entity 'e'",
                Networks.Refusal($"{start}<node id='a'><data key='k'>&e;</data></node></graph></graphml>")
            );
            Assert.Equal(1, Networks.Read($"{start}<node id='a'/></graph></graphml>").NodeCount);
        }
    }

    [Fact]
    public void Loading_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            Networks.Read(Samples.Dimacs, new() { Cancellation = new CancellationToken(canceled: true) })
        );

    internal static void Survive(byte[] content, NetworkOptions options, int seed)
    {
        try
        {
            var network = Networks.Read(content, options);
            // A changed digit can announce millions of nodes, which is legal and only slow.
            if (network.NodeCount > 100_000)
                return;
            _ = new Structure(network, default);
            foreach (string name in (string[])[".csv", ".graphml", ".gr", ".geojson"])
                NetworkWriter.Write(network, name, Stream.Null);
            _ = network.Graph;
        }
        catch (BywayException refusal)
        {
            Assert.True(
                refusal is not NetworkFormatException || refusal.Message.StartsWith("n:", StringComparison.Ordinal),
                refusal.Message
            );
        }
        catch (Exception crash)
        {
            throw new InvalidOperationException($"Seed {seed}: {content.AsSpan().Decoded()}", crash);
        }
    }

    internal static byte[] Mutated(byte[] whole, Random random)
    {
        var bytes = whole.ToList();
        for (int changes = random.Next(1, 4); changes > 0 && bytes.Count > 1; changes--)
        {
            int at = random.Next(bytes.Count);
            switch (random.Next(6))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 2:
                    bytes.Insert(at, random.GetItems("0129-.,;:\"'<>[](){}#%~ \t\n"u8, 1)[0]);
                    break;
                case 3:
                    bytes.RemoveRange(at, Math.Min(random.Next(1, 12), bytes.Count - at));
                    break;
                default:
                    string[] lines = System.Text.Encoding.Latin1.GetString([.. bytes]).Split('\n');
                    var a = random.Next(lines.Length);
                    var b = random.Next(lines.Length);
                    (lines[a], lines[b]) = (lines[b], random.Next(4) == 0 ? lines[b] : lines[a]);
                    bytes = [.. System.Text.Encoding.Latin1.GetBytes(string.Join('\n', lines))];
                    break;
            }
        }
        return [.. bytes];
    }
}
