using System.Text;
using static Metergram.Tool.Tests.Input.Frames;

namespace Metergram.Tool.Tests.Input;

public sealed class KeyFileTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Theory]
    [InlineData($"12345678,{Key}")]
    [InlineData($"12345678   {Key}\n")]
    [InlineData($"{Key}\t12345678\r\n{OtherKey}\t99\r\n")]
    [InlineData(
        $"sep=;\nDelivery 4711\n\nPos;Zählernummer;Auftrag;AES-Schlüssel\n1;12345678;20260102;{Key}\n;;;\nSumme;;;\n"
    )]
    [InlineData($"1,12345678,\"Mill Lane, 4\",{Key}\n2,87654321,\"two\nlines\",{OtherKey}")]
    [InlineData($"id,serial,default key,key\n12345678,55555555,{OtherKey},0x{Key}")]
    [InlineData("\"=\"\"12345678\"\"\",00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f")]
    [InlineData($"12.345.678;{Key}")]
    [InlineData($"12345678,0011223344556677,{Key}")]
    [InlineData($"11111111,0011223344556677\n22222222,8899AABBCCDDEEFF\n12345678,{Key}")]
    [InlineData($"4LUG0412345678,{Key}")]
    [InlineData($"12345678,{Key}\n12345678,{Key}")]
    [InlineData($"1,00000000000000000000000000001EEF\n2,00000000000000000000000000003DDE\n12345678,{Key}")]
    [InlineData($"1111,{OtherKey},\"3 inch\n12345678,{Key},x")]
    public async Task A_vendors_sheet_gives_the_meters_key(string sheet)
    {
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.Latin1 })
        {
            Run run = await Decode(
                Encrypted,
                "--keys",
                folder.Write("keys.csv", [.. encoding.GetPreamble(), .. encoding.GetBytes(sheet)])
            );
            Assert.Equal((0, ""), (run.ExitCode, run.Error));
            Assert.Equal("21817730", run.Json[0].At("fields.energy.value"));
        }
    }

    [Theory]
    [InlineData("--key", "")]
    [InlineData("--keys", "id,key\n12345678,0011223344556677")]
    [InlineData("--keys", $"11111111,{Key}\n12345678,0011223344556677")]
    public async Task A_key_of_eight_bytes_reaches_the_cipher(string option, string sheet)
    {
        string value = option == "--key" ? "0011223344556677" : folder.Write("keys.csv", Encoding.UTF8.GetBytes(sheet));
        Run run = await Decode(Encrypted, option, value);

        Assert.Equal("the key has 8 bytes, but oms-5 needs one of 16", run.Json[0].At("error.message"));
    }

    [Fact]
    public async Task An_id_may_have_lost_its_leading_zeros()
    {
        string json = (await Decode(Encrypted, "--key", Key)).Out.Replace(
            "12345678",
            "00004711",
            StringComparison.Ordinal
        );
        string frame = (await Run.WithInput(json, "encode", "-", "--key", OtherKey)).Out;
        Run run = await Decode(
            frame + Encrypted,
            "--keys",
            folder.Write("keys.csv", $"Meter ID,Postcode,Key\n4711,123456,{OtherKey}"),
            "--key",
            Key
        );
        Assert.Equal("1 wmbus-a, 2 wmbus-a", run.Outline());
    }

    [Theory]
    [InlineData("22,00112233445566778899AABBCCDDEEF", "the key in column 2 is not 32 or 16 hex digits")]
    [InlineData("22,", "there is no key in column 2")]
    [InlineData("22,1.12233E+29", "a spreadsheet has rounded the key to a number: format the column as text")]
    [InlineData($"{OtherKey},22", "the key in column 2 is not 32 or 16 hex digits")]
    [InlineData($"123456789,{OtherKey}", "the meter id in column 1 is not up to eight digits")]
    [InlineData($"11,{OtherKey}", "meter 00000011 has another key on line 2, so neither is used")]
    public async Task A_bad_row_is_named_without_its_key_and_the_others_serve(string row, string cause)
    {
        string path = folder.Write("keys.csv", $"id,key\n11,{Key}\n\n{row}\n12345678,{Key}\n");
        Run run = await Decode(Encrypted, "--keys", path);
        Assert.Equal(
            (1, "1 wmbus-a", $"metergram: {path}, line 4: {cause}"),
            (run.ExitCode, run.Outline(), run.Error.Trim())
        );
        Assert.Equal(1, (await Run.Metergram("explain", Encrypted, "--keys", path)).ExitCode);
    }

    [Theory]
    [InlineData($"12345678,87654321,{Key}", "columns 1 and 2 could each hold the meter id")]
    [InlineData($"12345678,{Key},{OtherKey}", "columns 2 and 3 could each hold the key")]
    [InlineData(Key, "no column holds the meter id")]
    [InlineData("id,key", "has no row with a meter id and a key")]
    public async Task A_sheet_that_leaves_a_doubt_is_refused(string sheet, string cause)
    {
        Run run = await Decode(Encrypted, "--keys", folder.Write("keys.csv", sheet));
        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.Contains(cause, run.Error);
        Assert.DoesNotContain(Key, run.Error);
    }

    public void Dispose() => folder.Dispose();
}
