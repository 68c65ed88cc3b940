`default_nettype none

// The least that puts pixels on an LVDS link: B154EW08's raster, a ramp, and a 7:1 serializer for
// three pairs and their clock. It is the baseline for the simulator's speed.
module bare_lvds (
    input  wire       clk_bit,
    output wire [3:0] pairs
);
    reg [2:0] slot = 0;
    reg [10:0] x = 0;
    reg [9:0] y = 0;
    reg [27:0] shifter = 0;

    wire de = x < 1280 && y < 800;
    wire hsync = x >= 1328 && x < 1360, vsync = y >= 803 && y < 809;
    wire [17:0] pixel = de ? {x[5:0], y[5:0], x[10:5]} : 18'd0;

    always @(posedge clk_bit) begin
        slot <= slot == 6 ? 3'd0 : slot + 1'd1;
        shifter <= slot == 6 ? {7'b1100011, de, vsync, hsync, pixel} : shifter << 1;
        if (slot == 6) begin
            x <= x == 1407 ? 11'd0 : x + 1'd1;
            if (x == 1407) y <= y == 815 ? 10'd0 : y + 1'd1;
        end
    end
    assign pairs = {shifter[27], shifter[20], shifter[13], shifter[6]};
endmodule

`default_nettype wire
