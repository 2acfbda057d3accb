namespace Byway.Tests;

/// <summary>A length means nothing without the column that it was summed from, so every answer names that.</summary>
public class WeightNameTests
{
    private const string Triangle = "from,to,minutes,upper\ns,a,1,2\na,t,1,2\ns,t,3,4\n";

    [Theory]
    [InlineData("path - --from s --to t")]
    [InlineData("path - --from t --to s")]
    [InlineData("path - --from s")]
    [InlineData("route - --from s --to t")]
    [InlineData("table - --to t")]
    [InlineData("pareto - --from s --to t")]
    [InlineData("game - --from s --to t")]
    [InlineData("replace - --from s --to t")]
    [InlineData("vital - --from s --to t")]
    [InlineData("kpaths - --from s --to t --count 2")]
    [InlineData("recover - --from s --to t --changes 1")]
    [InlineData("critical -")]
    [InlineData("apsp -")]
    [InlineData("apsp - --summary")]
    public void An_answer_names_its_weight(string question)
    {
        Assert.Equal("\"minutes\"", CliRun.On(Triangle, $"{question} --weight minutes --json").Field("weight"));
        Assert.Contains("\nWeight: minutes", CliRun.On(Triangle, $"{question} --weight minutes").Output);
    }

    [Fact]
    public void Recover_names_both_stages()
    {
        const string Question = "recover - --from s --to t --changes 1 --first minutes";
        Assert.Equal("\"upper\"", CliRun.On(Triangle, $"{Question} --json").Field("second_weight"));
        string summary = CliRun.On(Triangle, $"{Question} --nominal minutes --deviation upper").Output;
        Assert.EndsWith("\nWeight: minutes, then minutes + upper.\n", summary);
    }

    [Fact]
    public void A_file_without_weights_is_measured_in_hops() =>
        Assert.EndsWith("\nWeight: hops.\n", CliRun.On("from,to\ns,t\n", "path - --from s --to t").Output);

    [Fact]
    public void Info_names_the_weight_once() =>
        Assert.Equal(1, CliRun.On(Triangle, "info - --weight minutes --json").Output.AsSpan().Count("\"weight\":"));

    [Fact]
    public void A_batch_names_the_weight_of_each_network()
    {
        using var folder = new TempFolder();
        string timed = folder.Write("a.csv", "from,to,time\ns,t,1\n");
        string measured = folder.Write("b.csv", "from,to,length\ns,t,2\n");
        Assert.Equal("\"time\"", CliRun.Of("apsp", timed, timed, "--json").Field("weight"));

        var mixed = CliRun.Of("apsp", timed, measured, "--json");
        Assert.Equal("null", mixed.Field("weight"));
        Assert.Equal(["time", "length"], mixed.Json["networks"]!.AsArray().Select(one => (string)one!["weight"]!));
        string summary = CliRun.Of("apsp", timed, measured).Output;
        Assert.Matches(@"b\.csv .* length\n", summary);
        Assert.EndsWith("\nWeights: time, length.\n", summary);
    }
}
