using System.Globalization;
using System.Text;
using Byway.Questions;

namespace Byway.Tests;

public class EightDigitsTests
{
    [Fact]
    public void Every_value_of_either_half_is_spelt_as_the_runtime_spells_it()
    {
        var room = new byte[8];
        for (uint half = 0; half < 10_000; half++)
        {
            foreach (uint number in (uint[])[half, half * 10_000, (half * 10_000) + 9_999, 99_990_000 + half])
            {
                int length = EightDigits.Write(number, room);
                Assert.Equal(number.ToString(CultureInfo.InvariantCulture), Encoding.ASCII.GetString(room, 0, length));
            }
        }
    }
}
