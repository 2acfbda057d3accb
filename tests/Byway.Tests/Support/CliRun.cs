using System.Text;
using System.Text.Json.Nodes;
using Byway.Cli;

namespace Byway.Tests;

/// <summary>One run of the command line, in this process.</summary>
internal sealed record CliRun(int ExitCode, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public static CliRun Of(params string[] args) => WithInput("", args);

    /// <summary>The network is "-" among the arguments, and the text on standard input.</summary>
    public static CliRun WithInput(string input, params string[] args)
    {
        using var standardInput = new MemoryStream(Encoding.UTF8.GetBytes(input));
        using var output = new MemoryStream();
        using var errors = new StringWriter();
        int exitCode = Byway.Cli.Cli.Run(args, new Terminal(standardInput, output, errors, ShowsProgress: false));
        return new CliRun(exitCode, Encoding.UTF8.GetString(output.ToArray()), errors.ToString());
    }

    /// <summary>The same, with arguments that hold no spaces given as one line.</summary>
    public static CliRun On(string network, string arguments) => WithInput(network, arguments.Split(' '));

    /// <summary>A field of the answer as JSON text, such as <c>null</c> or <c>["a","b"]</c>.</summary>
    public string Field(string name) => Json[name]?.ToJsonString() ?? "null";
}
