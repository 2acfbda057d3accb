using Byway.Formats;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>The question <c>convert</c>.</summary>
public static class ConvertQuestion
{
    private static readonly string Extensions = string.Join(", ", NetworkWriter.Extensions);

    /// <summary>The new file.</summary>
    public static readonly Parameter<string?> File = new(
        "file",
        Syntax.Output,
        $"The new file: {Extensions}, each perhaps with .gz.",
        "OUT"
    )
    {
        IsPositional = true,
    };

    /// <summary>Writes a network in another format, and says what that loses.</summary>
    public static readonly Question Question = new(
        "convert",
        "Write a network in another format, and say what that loses."
    )
    {
        Needs = [File],
        Rules = [new Rule(UnknownExtension)],
        Solve = Solve,
    };

    private static Message? UnknownExtension(Request request) =>
        NetworkWriter.ExtensionOf(request.Get(File)!) is null
            ? (Message)$"{request.Get(File)}: the extension chooses the format, and must be one of {Extensions}."
            : null;

    private static Answer Solve(Request request)
    {
        string path = request.Get(File)!;
        var subject = NetworkSubject.Of(request);
        var network = subject.Network;
        request.Listener?.Stage("Writing");
        var losses = subject.Save(path, request.Timed);
        request.DropClock();
        losses.ForEach(request.Note);

        string size = $"{Prose.Count(network.NodeCount, "node")} and {Prose.Count(network.EdgeCount, "edge")}";
        return new Answer(request, Outcome.Optimal, () =>
            new PlainReport(summary => summary.Line($"Wrote {path} from {size}."))
        )
            .Add("file", Holds.Text, path)
            .Add("nodes", Holds.Count, network.NodeCount)
            .Add("edges", Holds.Count, network.EdgeCount)
            .Add("lost", Holds.Texts, losses.ConvertAll(loss => loss.On(request.Surface)).ToArray());
    }
}
