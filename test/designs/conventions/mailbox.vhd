-- One word between two clocks. Each side toggles a bit, which reaches the other through two flip-flops.
library ieee;
use ieee.std_logic_1164.all;

entity mailbox is
  generic (WIDTH : positive := 8);
  port (
    wclk, wrst_n, winc : in  std_logic;
    wdata              : in  std_logic_vector(WIDTH - 1 downto 0);
    wfull              : out std_logic;
    rclk, rrst_n, rinc : in  std_logic;
    rdata              : out std_logic_vector(WIDTH - 1 downto 0);
    rempty             : out std_logic);
end entity;

architecture rtl of mailbox is
  signal sent, sent_1, sent_2    : std_logic;
  signal taken, taken_1, taken_2 : std_logic;
begin
  wfull  <= sent xor taken_2;
  rempty <= sent_2 xnor taken;

  process (wclk, wrst_n)
  begin
    if wrst_n = '0' then
      sent    <= '0';
      taken_1 <= '0';
      taken_2 <= '0';
    elsif rising_edge(wclk) then
      if winc = '1' and wfull = '0' then
        rdata <= wdata;
        sent  <= not sent;
      end if;
      taken_1 <= taken;
      taken_2 <= taken_1;
    end if;
  end process;

  process (rclk, rrst_n)
  begin
    if rrst_n = '0' then
      taken  <= '0';
      sent_1 <= '0';
      sent_2 <= '0';
    elsif rising_edge(rclk) then
      if rinc = '1' and rempty = '0' then
        taken <= not taken;
      end if;
      sent_1 <= sent;
      sent_2 <= sent_1;
    end if;
  end process;
end architecture;
