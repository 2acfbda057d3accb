using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Byway.Formats;
using Byway.Native;
using Byway.Robust.LookAhead;

namespace Byway.Tests;

/// <summary>What can be held against byway.h without a C compiler. The rest is in native-tests.</summary>
public partial class HeaderTests
{
    private static readonly Dictionary<string, int> Constants = Constant()
        .Matches(Read("src/Byway.Native/include/byway.h"))
        .ToDictionary(
            match => match.Groups[1].Value,
            match => int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture)
        );

    [Fact]
    public void The_constants_are_the_numbers_of_the_enums()
    {
        IEnumerable<(string Name, int Number)> named = Named<QuestionCode>()
            .Concat(Named<Outcome>())
            .Concat(Named<FieldType>())
            .Concat(Named<FailureTiming>())
            .Concat(Named<HorizonKind>())
            .Concat(Named<ClosureNotice>())
            .Concat(Named<RoadProfile>())
            .Concat(Named<Neighbourhood>())
            .Concat(Named<Status>("ERROR_").Skip(1))
            .Concat([
                ("OK", (int)Status.Ok),
                ("FAIL_EDGES", (int)FailureKind.Edge),
                ("FAIL_NODES", (int)FailureKind.Node),
                ("IN_NETWORK", (int)VitalScope.Network),
                ("ON_ROUTE", (int)VitalScope.Route),
                ("FOUND_ON_ARRIVAL", (int)VitalScope.FoundOnArrival),
            ]);
        Assert.All(named, constant => Assert.Equal(constant.Number, Constants[constant.Name]));
    }

    private static IEnumerable<(string Name, int Number)> Named<T>(string prefix = "")
        where T : struct, Enum =>
        Enum.GetValues<T>()
            .Select(value =>
                (prefix + JsonNamingPolicy.SnakeCaseUpper.ConvertName(value.ToString()), Convert.ToInt32(value, null))
            );

    private static string Read(string path) => File.ReadAllText(Repository.PathOf(path));

    [GeneratedRegex(@"BYWAY_(\w+) = (\d+)")]
    private static partial Regex Constant();
}
