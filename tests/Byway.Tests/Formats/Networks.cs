using System.Text;
using Byway.Formats;

namespace Byway.Tests;

/// <summary>Networks from text, and back to a text that is easy to compare.</summary>
internal static class Networks
{
    public static Network Read(string text, NetworkOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(text), options);

    public static Network Read(byte[] content, NetworkOptions? options = null) =>
        Network.Read(new Pipe(content), "n", options);

    /// <summary>"s>a 1; a-t 2; t-u 3/4": a one-way edge, a two-way edge, and one with a length for each way.</summary>
    public static string Describe(this Network network) =>
        string.Join(
            "; ",
            Enumerable
                .Range(0, network.EdgeCount)
                .Select(network.Graph.GetEdge)
                .Select(edge =>
                    $"{network.NodeId(edge.From)}{(edge.Backward.IsFinite ? '-' : '>')}"
                    + $"{network.NodeId(edge.To)} {edge.Forward}"
                    + (edge.Backward.IsFinite && edge.Backward != edge.Forward ? $"/{edge.Backward}" : "")
                )
        );

    public static string[] EdgeIds(this Network network) =>
        [.. Enumerable.Range(0, network.EdgeCount).Select(network.EdgeId)];

    public static string Refusal(string text, NetworkOptions? options = null) =>
        Assert.Throws<NetworkFormatException>(() => Read(text, options).Graph).Message;

    /// <summary>Cannot seek, and hands out little at a time.</summary>
    private sealed class Pipe(byte[] content) : ReadOnlyStream
    {
        private int _at;

        public override int Read(Span<byte> buffer)
        {
            int count = Math.Min(Math.Min(buffer.Length, 4093), content.Length - _at);
            content.AsSpan(_at, count).CopyTo(buffer);
            _at += count;
            return count;
        }
    }
}
