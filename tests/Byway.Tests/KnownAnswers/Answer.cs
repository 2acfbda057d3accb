using System.Globalization;
using System.Text.Json.Nodes;
using Byway.Graphs;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests.KnownAnswers;

/// <summary>The command line's JSON, or an object in it, in the terms of the brute forces.</summary>
internal sealed class Answer(JsonObject json)
{
    public string Status => Text("status");

    public int[] Edges => Ids("edges");

    public Answer this[string name] => new(Field(name)!.AsObject());

    /// <summary>Runs the command line, and asserts that its exit code goes with the answer's status.</summary>
    public static Answer To(params IEnumerable<string> arguments)
    {
        var run = CliRun.Of([.. arguments, "--json"]);
        Assert.True(run.ExitCode is 0 or 1 or 3, $"byway {string.Join(' ', arguments)}: {run.Errors}");
        var answer = new Answer(run.Json.AsObject());
        int exitCode = answer.Status switch
        {
            "optimal" or "no_guarantee" => 0,
            "time_limit" => 3,
            _ => 1,
        };
        Assert.Equal(exitCode, run.ExitCode);
        return answer;
    }

    /// <summary>The status of a question that has a route whenever the target can be reached.</summary>
    public static string StatusOf(long distance, bool isGuaranteed = true) =>
        distance == Never ? "unreachable"
        : isGuaranteed ? "optimal"
        : "no_guarantee";

    public string Text(string name) => (string)Field(name)!;

    public string[] Texts(string name) => [.. Field(name)!.AsArray().Select(text => (string)text!)];

    public bool Flag(string name) => (bool)Field(name)!;

    /// <summary>A length or a count. JSON's null is <see cref="Never"/>.</summary>
    public long Whole(string name) => (long?)Field(name) ?? Never;

    public double Fraction(string name) => (double?)Field(name) ?? double.PositiveInfinity;

    public int Id(string name) => NumberIn(Field(name)!);

    public int[] Ids(string name) => [.. Field(name)!.AsArray().Select(id => NumberIn(id!))];

    public Answer[] Items(string name) => [.. Field(name)!.AsArray().Select(item => new Answer(item!.AsObject()))];

    public long[][] Matrix() =>
        [.. Field("matrix")!.AsArray().Select(row => row!.AsArray().Select(cell => (long?)cell ?? Never).ToArray())];

    /// <summary>Asserts that this route is legal from the source to a target and adds up. Returns its moves.</summary>
    public Move[] Drive(RuledNetwork ruled, int source = 0)
    {
        int[] nodes = Ids("nodes");
        Assert.Equal(source, nodes[0]);
        Assert.Equal(Edges.Length + 1, nodes.Length);
        var walk = new List<Move>();
        int position = source;
        foreach (var (edge, node) in Edges.Zip(nodes.Skip(1)))
        {
            var move = ruled.Moves[position].Where(m => (m.Step.Edge, m.Step.To) == (edge, node)).MinBy(m => m.Length);
            Assert.NotNull(move);
            walk.Add(move);
            position = move.To;
        }
        Assert.True(ruled.IsTarget(position));
        Assert.Equal(walk.Sum(move => move.Length), Whole("length"));
        return [.. walk];
    }

    public Step[] Drive(SmallNetwork network) =>
        [.. Drive(new RuledNetwork(network, new TrafficRules())).Select(move => move.Step)];

    /// <summary>Ids are such as n3 and e12, or plain numbers.</summary>
    private static int NumberIn(JsonNode id) =>
        int.Parse(((string)id!).TrimStart('n', 'e'), CultureInfo.InvariantCulture);

    /// <summary>A missing field must not pass for infinity.</summary>
    private JsonNode? Field(string name) =>
        json.TryGetPropertyValue(name, out var value)
            ? value
            : throw new KeyNotFoundException($"There is no \"{name}\" in {json.ToJsonString()}");
}
