/* The declarations of ST's HAL that the READMEs' ports use. */
#include <stdint.h>

typedef enum { HAL_OK, HAL_ERROR } HAL_StatusTypeDef;
typedef enum { GPIO_PIN_RESET, GPIO_PIN_SET } GPIO_PinState;
typedef struct gpio GPIO_TypeDef;
typedef struct { int state; } I2C_HandleTypeDef;
typedef struct { long state; } SPI_HandleTypeDef;
enum { GPIO_PIN_0 = 1, GPIO_PIN_1 = 2, GPIO_PIN_2 = 4, GPIO_PIN_3 = 8, GPIO_PIN_4 = 16 };
enum { I2C_MEMADD_SIZE_8BIT = 1, I2C_MEMADD_SIZE_16BIT };

extern GPIO_TypeDef *GPIOA;
extern uint32_t SystemCoreClock;

void HAL_GPIO_WritePin(GPIO_TypeDef *, uint16_t pin, GPIO_PinState);
GPIO_PinState HAL_GPIO_ReadPin(GPIO_TypeDef *, uint16_t pin);
HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *, uint16_t address, uint8_t *, uint16_t size, uint32_t ms);
HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *, uint16_t address, uint8_t *, uint16_t size, uint32_t ms);
HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *, uint16_t address, uint16_t first, uint16_t first_size, uint8_t *,
    uint16_t size, uint32_t ms);
HAL_StatusTypeDef HAL_SPI_Transmit(SPI_HandleTypeDef *, uint8_t *, uint16_t size, uint32_t ms);
